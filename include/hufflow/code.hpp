// The Huffman toolkit, for building formats of your own. It is independent of the hufflow format.
//
// A symbol is an index into a table of counts, lengths or codewords. A count or length of zero
// marks a symbol that is not used. Failures throw hufflow::error, with errc::bad_parameter unless
// a comment names another reason.
#pragma once

#include <hufflow/export.h>
#include <hufflow/error.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hufflow {

using byte_counts = std::array<std::uint64_t, 256>;

/// How often each byte value occurs, added to `so_far`, so that a stream can be counted in pieces.
HUFFLOW_API byte_counts count_bytes(std::span<const std::byte> data, const byte_counts& so_far = {});

/// The code lengths of least cost, in O(n log n) time. Of the optimal codes it picks one whose
/// longest length is least. A lone used symbol gets one bit.
HUFFLOW_API std::vector<std::uint8_t> optimal_lengths(std::span<const std::uint64_t> counts);

/// The lengths of least cost among those of at most `max_length` bits, which must leave a codeword
/// for every used symbol. Takes O(n log n + n max_length) time.
HUFFLOW_API std::vector<std::uint8_t> optimal_lengths(std::span<const std::uint64_t> counts,
                                                      unsigned max_length);

/// How much of the code space a table of lengths claims: its Kraft sum, compared with 0 and 1.
enum class code_space {
    empty,           ///< No symbol is used.
    incomplete,      ///< A prefix code exists, and some bit strings match none of its codewords.
    complete,        ///< A prefix code exists, and it has no room for another codeword.
    oversubscribed,  ///< No prefix code has these lengths.
};

HUFFLOW_API code_space check_lengths(std::span<const std::uint8_t> lengths);

inline constexpr unsigned max_codeword_length = 64;

/// The low `length` bits of `bits`, sent most significant first. The other bits are zero.
struct codeword {
    std::uint64_t bits = 0;
    std::uint8_t length = 0;

    friend bool operator==(const codeword&, const codeword&) = default;
};

/// Assigns codewords as in RFC 1951, section 3.2.2. The lengths must not be oversubscribed or
/// exceed `max_codeword_length`.
HUFFLOW_API std::vector<codeword> canonical_codes(std::span<const std::uint8_t> lengths);

/// Whether every codeword is well formed and none begins with another.
HUFFLOW_API bool is_prefix_code(std::span<const codeword> codewords);

/// Shannon entropy in bits a symbol. Zero if nothing was counted.
HUFFLOW_API double entropy(std::span<const std::uint64_t> counts);

/// The exact size of the coded data, which must fit in 64 bits. Here and in the next two calls
/// the tables have one size, and every counted symbol has a length.
HUFFLOW_API std::uint64_t cost_in_bits(std::span<const std::uint64_t> counts,
                                       std::span<const std::uint8_t> lengths);

/// Coded bits a symbol. Zero if nothing was counted.
HUFFLOW_API double mean_length(std::span<const std::uint64_t> counts, std::span<const std::uint8_t> lengths);

/// Entropy over mean length, from 0 to 1 for a prefix code. One if nothing was counted.
HUFFLOW_API double efficiency(std::span<const std::uint64_t> counts, std::span<const std::uint8_t> lengths);

/// `size` bits, filling each byte from its most significant bit.
struct bit_string {
    std::vector<std::byte> bytes;
    std::uint64_t size = 0;

    friend bool operator==(const bit_string&, const bit_string&) = default;
};

/// Encodes and decodes plain bit strings with any prefix code, canonical or not, complete or not.
/// It never changes, so threads may share one.
class HUFFLOW_API prefix_coder {
public:
    explicit prefix_coder(std::span<const codeword> codewords);

    /// Every symbol must have a codeword. The last byte is padded with zero bits.
    [[nodiscard]] bit_string encode(std::span<const std::uint32_t> symbols) const;
    [[nodiscard]] bit_string encode_bytes(std::span<const std::byte> symbols) const;

    /// Bits that begin no codeword are `errc::corrupt`, and an end inside one is `errc::truncated`.
    [[nodiscard]] std::vector<std::uint32_t> decode(const bit_string& bits) const;
    /// The same, for a code that uses no symbol above 255.
    [[nodiscard]] std::vector<std::byte> decode_bytes(const bit_string& bits) const;

private:
    struct entry {
        std::uint64_t leading_bits;
        std::uint32_t symbol;
        std::uint8_t length;
    };

    template <class Symbol>
    std::vector<Symbol> decode_as(const bit_string& bits) const;

    std::vector<codeword> codewords_;
    std::vector<entry> sorted_;          // the used codewords, in dictionary order
    std::vector<std::uint32_t> lookup_;  // a string's first bits -> where to look in sorted_
};

}  // namespace hufflow
