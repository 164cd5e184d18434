// The canonical Huffman codes of sequence payloads. A code outlives the piece that brought it, so it gives
// every symbol a codeword, and is kept as tables that are ready for use.
#pragma once

#include "base/payload_io.hpp"
#include "code/byte_code.hpp"
#include "pieces/alphabets.hpp"

#include <array>

namespace hufflow::pieces {

template <class Each>
using by_alphabet = std::array<Each, alphabet_count>;

struct encoding_table {
    struct entry {
        std::uint16_t bits;
        std::uint16_t length;
    };

    void assign(const code::byte_lengths& lengths) noexcept;

    std::array<entry, code::byte_values> of;
};

/// Indexed by the next `code::max_length` bits.
struct decoding_table {
    struct entry {
        std::uint8_t length;  ///< A token's includes its offset's extra bits, so one shift passes both.
        std::uint8_t symbol;
    };

    void assign(const code::byte_lengths& lengths, alphabet symbols) noexcept;

    std::array<entry, std::size_t{1} << code::max_length> at;
};

/// What pieces start with when no dictionary brings codes.
by_alphabet<code::byte_lengths> default_lengths() noexcept;

/// Short codes for the symbols that were counted, and long ones for the rest.
code::byte_lengths lengths_for(const code::byte_counts& counts);

/// Throws unless the table is sound and gives every symbol a code.
code::byte_lengths read_full_lengths(payload_reader& in);

}  // namespace hufflow::pieces
