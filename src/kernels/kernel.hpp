// The hot loops, as one table of functions for each instruction set. All give the same results.
// Kernels neither validate, allocate nor throw: their callers meet the preconditions stated here.
// The structures hold plain arrays, so that no library code gets compiled for a special instruction set.
#pragma once

#include "code/byte_code.hpp"
#include "kernels/lines/loops.hpp"
#include "kernels/matches/loops.hpp"
#include "kernels/numbers/loops.hpp"
#include "kernels/records/loops.hpp"

#include <cstddef>
#include <cstdint>

namespace hufflow::kernels {

using code::byte_code;
using code::byte_counts;

inline constexpr unsigned max_lanes = 128;
inline constexpr unsigned lanes_per_stream = 32;
inline constexpr unsigned max_streams = max_lanes / lanes_per_stream;

/// A word for each lane of a stream: the most that one row reads or writes there.
inline constexpr std::size_t row_margin = 2 * lanes_per_stream;

/// The word before a stream's next one, which a decoder may load and ignore.
inline constexpr std::size_t row_lead = 2;

/// XXH3-64 of a block, taken as far as `hashed` bytes while the block is being decoded.
struct running_hash {
    [[gnu::always_inline]] running_hash(const std::uint8_t* data, std::uint64_t seed_value)
        : block(data), seed(seed_value) {}

    const std::uint8_t* block;
    std::uint64_t seed;
    std::size_t hashed = 0;  ///< While it is 0, the arrays are unset.
    alignas(64) std::uint64_t sums[8];
    alignas(64) std::uint8_t secret[192];
};

/// The decoder's position in a block. A lane's unread bits are the lowest `held` of older:newer.
struct lane_reader {
    alignas(64) std::uint16_t older[max_lanes];
    alignas(64) std::uint16_t newer[max_lanes];
    alignas(64) std::uint16_t held[max_lanes];  ///< 0 to 31.
    const std::uint8_t* next[max_streams];
    const std::uint8_t* readable_end[max_streams];  ///< May lie beyond the stream's own end.
    unsigned lanes;
    /// If set, the symbols go into this block, which is final up to them. A kernel with time to spare
    /// between its steps may then hash what lies behind.
    running_hash* hash = nullptr;
};

/// The encoder's position in a block. It works from the last row to the first, so codes are prepended to a
/// lane, and words to a stream. The decoder fetches a word while it still holds bits of the one before,
/// so a whole word waits here until that earlier one is whole too.
struct lane_writer {
    alignas(64) std::uint16_t whole[max_lanes];
    alignas(64) std::uint16_t partial[max_lanes];       ///< The bits in front of `whole`, at the low end.
    alignas(64) std::uint16_t partial_bits[max_lanes];  ///< 0 to 15.
    std::uint8_t* front[max_streams];
    unsigned lanes;
};

/// A set of bytes: 0xFF for a member, 0 for the rest.
struct byte_set {
    alignas(64) std::uint8_t has[code::byte_values];
};

struct cost_estimate {
    std::uint32_t total;     ///< The sum of the counts.
    std::uint32_t distinct;  ///< How many of them are positive.
    std::uint32_t singles;   ///< How many are 1.
    std::uint32_t bits;      ///< The entropy, raised where a code would be under a bit. 0 for one symbol.
};

/// What the planes hold in place of each element. The values are those of the format.
enum class residual : std::uint8_t {
    element,       ///< The element itself.
    rotated,       ///< Rotated left by a bit, so that a float's exponent starts the top plane.
    delta,         ///< Its difference from the element before, plus 0x80 in every byte.
    second_delta,  ///< The difference of those differences, plus 0x80 in every byte.
};

struct plane_format {
    unsigned element_size = 1;  ///< 1, 2, 4 or 8.
    residual content = residual::element;
    bool big_endian = false;
};

inline constexpr unsigned max_planes = 8;

/// How many earlier elements a residual depends on.
constexpr unsigned history_of(residual content) {
    return content < residual::delta ? 0 : static_cast<unsigned>(content) - 1;
}

struct kernel {
    /// XXH3-64.
    std::uint64_t (*hash)(const std::uint8_t* data, std::size_t size, std::uint64_t seed);

    /// Adds the bytes to `counts`.
    void (*count)(const std::uint8_t* data, std::size_t size, byte_counts& counts);

    /// Adds only the bytes in `wanted`. Much faster than `count` when they are rare.
    void (*count_rare)(const std::uint8_t* data, std::size_t size, const byte_set& wanted,
                       byte_counts& counts);

    /// The sum of the counts is at most 2^22.
    cost_estimate (*estimate_cost)(const byte_counts& counts);

    /// Prepends whole rows, in which every byte has a code. Each stream has room in front for the words
    /// that this makes and `row_margin` bytes more, which may be overwritten.
    void (*encode_rows)(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols,
                        std::size_t rows);

    /// Decodes whole rows and returns how many. It stops early, before a row for which some stream has
    /// fewer than `row_margin` readable bytes. `row_lead` bytes before each stream are readable too. Any bits
    /// decode, since the code is complete.
    std::size_t (*decode_rows)(lane_reader& reader, const byte_code& code, std::uint8_t* symbols,
                               std::size_t rows);

    /// Writes byte `i` of each residual to `planes[i]`, least significant first. The elements' history
    /// lies just before them. No alignment is needed, and no buffers overlap.
    void (*split)(plane_format format, const std::uint8_t* elements, std::size_t count,
                  std::uint8_t* const* planes);

    /// The inverse of `split`, on the same conditions.
    void (*merge)(plane_format format, const std::uint8_t* const* planes, std::size_t count,
                  std::uint8_t* elements);

    const matches::loops* match_loops;
    const records::loops* record_loops;
    const numbers::loops* number_loops;
    const lines::loops* line_loops;

    /// The same as the default, apart from the entries for spare ranks and for bytes without a code.
    void (*assign_code)(const code::byte_lengths& lengths, byte_code& code) = code::assign_byte_code;

    /// `encode_rows` for four lanes, which short messages have. Null if the scalar kernel's is to serve.
    decltype(encode_rows) encode_four_lanes = nullptr;

    /// Completes a hash that `decode_rows` has advanced. Null in a kernel that never does.
    std::uint64_t (*finish_hash)(const running_hash& hash, std::size_t size) = nullptr;
};

// Only the scalar kernel's row functions take fewer than `lanes_per_stream` lanes.
extern const kernel scalar_kernel;
extern const kernel avx2_kernel;
extern const kernel avx512_kernel;
extern const kernel neon_kernel;

/// The kernel in use. Throws if HUFFLOW_KERNEL names one that cannot run here.
const kernel& active_kernel();

}  // namespace hufflow::kernels
