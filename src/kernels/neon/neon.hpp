// The kernel for little-endian 64-bit ARM. Two vectors hold a byte for each of a stream's 32 lanes, and
// four hold a word for each: one vector for each group of eight lanes.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"
#include "kernels/shared/word_shuffles.hpp"

#include <arm_neon.h>

namespace hufflow::kernels::neon {

void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts);
void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows);
std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows);

using bytes = uint8x16_t;
using words = uint16x8_t;
inline constexpr unsigned width = sizeof(bytes);

/// The vectors of bytes for a stream. Half `h` has the lanes of groups 2h and 2h + 1.
inline constexpr unsigned halves = lanes_per_stream / width;

/// The words of a group, from the low and high bytes of the half that it lies in.
HUFFLOW_INLINE words words_of_group(unsigned group, bytes low, bytes high) {
    return vreinterpretq_u16_u8(group % 2 == 0 ? vzip1q_u8(low, high) : vzip2q_u8(low, high));
}

HUFFLOW_INLINE bytes low_bytes(words first, words second) {
    return vuzp1q_u8(vreinterpretq_u8_u16(first), vreinterpretq_u8_u16(second));
}

HUFFLOW_INLINE bytes high_bytes(words first, words second) {
    return vuzp2q_u8(vreinterpretq_u8_u16(first), vreinterpretq_u8_u16(second));
}

/// Shifts a group's words left by its lanes' bytes in `amounts`, or right where those are negative.
HUFFLOW_INLINE words shifted(unsigned group, words value, bytes amounts) {
    return vshlq_u16(value, vreinterpretq_s16_u16(words_of_group(group, amounts, amounts)));
}

/// Reads 16 words that are below 256.
HUFFLOW_INLINE bytes load_narrowed(const std::uint16_t* at) {
    return low_bytes(vld1q_u16(at), vld1q_u16(at + lanes_per_group));
}

HUFFLOW_INLINE void store_widened(std::uint16_t* at, bytes value) {
    vst1q_u16(at, vmovl_u8(vget_low_u8(value)));
    vst1q_u16(at + lanes_per_group, vmovl_high_u8(value));
}

/// A byte for every eight bytes of `first` and `second`, with a bit for each. Those are 0 or 0xFF.
HUFFLOW_INLINE uint8x8_t bits_of(bytes first, bytes second) {
    const bytes weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    const bytes pairs = vpaddq_u8(first & weights, second & weights);
    const bytes fours = vpaddq_u8(pairs, pairs);
    return vget_low_u8(vpaddq_u8(fours, fours));
}

HUFFLOW_INLINE std::uint32_t first_four(uint8x8_t value) {
    return vget_lane_u32(vreinterpret_u32_u8(value), 0);
}

/// The lanes of a stream that take or give a word in this row.
class moving_lanes {
public:
    HUFFLOW_INLINE explicit moving_lanes(const bytes (&moves)[halves]) {
        const uint8x8_t by_group = bits_of(moves[0], moves[1]);
        bits_ = first_four(by_group);
        // The product adds twice each group's count to all later bytes, and no sum is above 64.
        bytes_before_ = std::uint64_t{first_four(vcnt_u8(by_group))} * 0x02'02'02'02'00;
    }

    HUFFLOW_INLINE bytes shuffle(const word_shuffles& table, unsigned group) const {
        return vld1q_u8(table.of_group(bits_, group));
    }

    /// The size of the words that the groups before this one move.
    HUFFLOW_INLINE std::size_t bytes_before(unsigned group) const {
        return bytes_before_ >> (8 * group) & 0xFF;
    }

private:
    std::uint32_t bits_;
    std::uint64_t bytes_before_;
};

/// Looks up a table of `Size` bytes, 64 at a time. An index outside those leaves the entry as it was.
template <unsigned Size>
HUFFLOW_INLINE bytes look_up(const std::uint8_t* table, bytes indices) {
    constexpr unsigned span = 4 * width;
    bytes entries = vqtbl4q_u8(vld1q_u8_x4(table), indices);
    HUFFLOW_UNROLL for (unsigned first = span; first != Size; first += span) {
        indices -= vdupq_n_u8(span);
        entries = vqtbx4q_u8(entries, vld1q_u8_x4(table + first), indices);
    }
    return entries;
}

}  // namespace hufflow::kernels::neon
