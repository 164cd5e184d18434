// The hot loops of the matches transform. A block is a list of sequences, each a run of literals and then a
// match, which is a copy from earlier in the block. docs/format.md has the planes that hold them.
#pragma once

#include "kernels/shared/inline.hpp"

#include <cstddef>
#include <cstdint>

namespace hufflow::kernels::matches {

// A token has the run in bits 0-1, the length in bits 2-5, and the size of the offset in bits 6-7.
inline constexpr unsigned length_shift = 2;
inline constexpr unsigned offset_size_shift = 6;
inline constexpr unsigned min_length = 3;

// A field that is full has an extra byte added to it, and an extra byte that is full has a long value added.
inline constexpr unsigned full_run_field = 3;
inline constexpr unsigned full_length_field = 15;
inline constexpr unsigned full_extra = 255;
inline constexpr unsigned long_value_bytes = 3;
inline constexpr unsigned long_run = full_run_field + full_extra;
inline constexpr unsigned long_length = min_length + full_length_field + full_extra;

// An offset of no bytes is that of the sequence before. One byte is the offset itself, or else names the
// sequence, 2 to `repeat_offsets` back, whose offset it is.
inline constexpr unsigned repeat_offsets = 8;
inline constexpr unsigned byte_plus_repeat_index = 257;
inline constexpr unsigned max_byte_offset = byte_plus_repeat_index - repeat_offsets - 1;
inline constexpr unsigned first_offset = 1;  ///< Of the sequences before the block.

/// The planes that have a byte for some of the tokens, in the payload's order.
enum side_plane : unsigned {
    extra_runs,
    extra_lengths,
    only_bytes,  ///< Of offsets, as are the rest.
    low_bytes,
    high_of_two,
    middle_of_three,
    high_of_three,
    side_planes
};

struct token_test {
    std::uint8_t mask;
    std::uint8_t value;

    HUFFLOW_INLINE constexpr bool passes(std::uint8_t token) const { return (token & mask) == value; }
};

/// Which tokens have a byte in each side plane.
inline constexpr token_test has_byte_in[side_planes] = {
    {0x03, 0x03}, {0x3C, 0x3C}, {0xC0, 0x40}, {0x80, 0x80}, {0xC0, 0x80}, {0xC0, 0xC0}, {0xC0, 0xC0},
};

/// The bytes past the end of a plane, or the entries past the end of a list, that a loop may touch.
inline constexpr std::size_t margin = 128;

/// What a finder makes of a block. Each pointer is to the end of its list, and moves on as that grows.
struct sequence_ends {
    std::uint8_t* literals;
    std::uint16_t* runs;     ///< At most `long_run`.
    std::uint16_t* lengths;  ///< At most `long_length`.
    std::uint32_t* offsets;
    std::uint32_t* long_runs;  ///< What those that reached the limit have beyond it.
    std::uint32_t* long_lengths;
};

/// The table of the latest position for each hash of `min_length` bytes. So short a match pays only nearby.
inline constexpr unsigned nearest_bits = 12;
inline constexpr std::size_t nearest_slots = std::size_t{1} << nearest_bits;

struct search {
    const std::uint8_t* block;
    std::uint32_t size;
    unsigned literal_price;  ///< In quarters of a bit.
    unsigned shortest;       ///< The shortest match worth a new offset: 3 to 32.
    unsigned value_size;     ///< If the block is an array of recurring values. Otherwise 0.
    unsigned skip_strength;  ///< Steps grow by a byte for each 2^skip_strength without a match.
    unsigned long_step;      ///< A power of two. Steps stay under twice this.
    unsigned table_bits;
    std::uint32_t*
        table;  ///< 2^table_bits zeros, on a cache line, and for the wider lazy finders `nearest_slots` more.
};

enum finder : unsigned { greedy, lazy_narrow, lazy_medium, lazy_wide, finders };

struct finder_table {
    /// Appends the block's sequences, and all its literals. Reads nothing outside the block.
    void (*of[finders])(const search& job, sequence_ends& out);
};

struct token_survey {
    std::uint32_t plane_size[side_planes];
    std::uint32_t run_fields;  ///< Their sum.
    std::uint32_t length_fields;
};

struct extra_survey {
    std::uint32_t sum;
    std::uint32_t full;  ///< How many have a long value.
};

/// The planes of a block whose runs and lengths are known to add up to its size.
struct planes {
    std::size_t sequences;
    const std::uint8_t* tokens;
    const std::uint8_t* side[side_planes];
    const std::uint32_t* long_runs;
    const std::uint32_t* long_lengths;
    const std::uint8_t* literals;
};

struct loops {
    const finder_table* find;

    /// Appends the sequences' bytes to the planes. `repeat_offsets` offsets lie before the first.
    void (*pack)(const std::uint16_t* runs, const std::uint16_t* lengths, const std::uint32_t* offsets,
                 std::size_t count, std::uint8_t* tokens, std::uint8_t** side_ends);

    token_survey (*survey_tokens)(const std::uint8_t* tokens, std::size_t count);
    extra_survey (*survey_extras)(const std::uint8_t* extras, std::size_t count);

    /// Fills the block, and touches nothing outside it. False if an offset is 0 or reaches before it.
    bool (*restore)(const planes& from, std::uint8_t* block, std::size_t size);
};

/// Finders take a chunk at a time, so the AVX-512 kernel has these too.
extern const finder_table avx2_finders;

extern const loops scalar_loops;
extern const loops avx2_loops;
extern const loops avx512_loops;
extern const loops neon_loops;

}  // namespace hufflow::kernels::matches
