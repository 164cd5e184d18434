// The kernel for AVX2: Intel since Haswell, AMD since Zen. One vector holds a byte for each of a stream's
// 32 lanes, and two hold a word for each. Words cannot be shifted by different amounts, so they are
// multiplied by powers of two. Nothing here uses gathers, pdep or pext, which are slow on some of these CPUs.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"
#include "kernels/shared/word_shuffles.hpp"
#include "kernels/shared/x86_intrinsics.hpp"

namespace hufflow::kernels::avx2 {

void assign_code(const code::byte_lengths& lengths, byte_code& code);
void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts);
void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows);
void encode_four_lanes(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols,
                       std::size_t rows);
std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows);

using vector = __m256i;
inline constexpr unsigned width = sizeof(vector);

HUFFLOW_INLINE vector load(const void* at) {
    return _mm256_loadu_si256(static_cast<const vector*>(at));
}

HUFFLOW_INLINE void store(void* at, vector value) {
    _mm256_storeu_si256(static_cast<vector*>(at), value);
}

HUFFLOW_INLINE vector load_halves(const void* low, const void* high) {
    return _mm256_loadu2_m128i(static_cast<const __m128i*>(high), static_cast<const __m128i*>(low));
}

template <unsigned Half>
HUFFLOW_INLINE void store_half(void* at, vector value) {
    _mm_storeu_si128(static_cast<__m128i*>(at),
                     Half == 0 ? _mm256_castsi256_si128(value) : _mm256_extracti128_si256(value, 1));
}

HUFFLOW_INLINE vector words_of(unsigned value) {
    return _mm256_set1_epi16(static_cast<short>(value));
}

HUFFLOW_INLINE vector bytes_of(unsigned value) {
    return _mm256_set1_epi8(static_cast<char>(value));
}

HUFFLOW_INLINE vector low_nibbles(vector bytes) {
    return bytes & bytes_of(15);
}

/// The four bits of each byte that start at bit `Lowest`, which is at most 4.
template <int Lowest>
HUFFLOW_INLINE vector nibbles_at(vector bytes) {
    return low_nibbles(_mm256_srli_epi16(bytes, Lowest));
}

/// The top bit of each byte.
HUFFLOW_INLINE std::uint32_t signs(vector bytes) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(bytes));
}

/// The size of the words that the groups before this one move.
HUFFLOW_INLINE std::size_t bytes_before(std::uint64_t lanes, unsigned group) {
    const std::uint64_t earlier = lanes & ((std::uint64_t{1} << (group * lanes_per_group)) - 1);
    return 2 * static_cast<std::size_t>(_mm_popcnt_u64(earlier));
}

/// The bytes of `negative` where `choice` has its top bit set, and those of `otherwise` elsewhere.
HUFFLOW_INLINE vector select(vector choice, vector negative, vector otherwise) {
#if defined(__clang__)
    return _mm256_blendv_epi8(otherwise, negative, choice);
#else
    // Given the intrinsic, GCC 12 puts a needless comparison before any two that share a choice.
    vector result;
    asm("vpblendvb {%3, %2, %1, %0|%0, %1, %2, %3}"
        : "=x"(result)
        : "x"(otherwise), "xm"(negative), "x"(choice));
    return result;
#endif
}

/// The 16 bytes at `entries`, in both halves: a table for look_up().
HUFFLOW_INLINE vector load_table(const std::uint8_t* entries) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(entries)));
}

/// A table whose entries are the bytes of two integers, lowest first.
HUFFLOW_INLINE vector table_of(std::uint64_t first, std::uint64_t second) {
    return _mm256_broadcastsi128_si256(
        _mm_set_epi64x(static_cast<long long>(second), static_cast<long long>(first)));
}

/// Bits 4 to 6 of an index are ignored, and bit 7 makes the result zero.
HUFFLOW_INLINE vector look_up(vector table, vector indices) {
    return _mm256_shuffle_epi8(table, indices);
}

/// Byte `i` has bit `i` set.
inline constexpr std::uint64_t single_bits = 0x8040201008040201;

/// A table of the low bytes of codes that are all ones.
HUFFLOW_INLINE vector ones_by_length() {
    return table_of(0x7F3F1F0F07030100, 0xFFFFFFFFFFFFFFFF);
}

/// A word for each lane of a stream, in the order in which bytes unpack: lanes 0-7 and 16-23 in the first
/// part, and lanes 8-15 and 24-31 in the second.
struct lane_words {
    vector part[2];

    HUFFLOW_INLINE static lane_words load(const std::uint16_t* lanes) {
        return {load_halves(lanes, lanes + 16), load_halves(lanes + 8, lanes + 24)};
    }

    HUFFLOW_INLINE static lane_words from_bytes(vector low, vector high = vector{}) {
        return {_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)};
    }

    /// 2 to the power of each byte's low nibble, doubled if asked. No byte has its top bit set.
    template <bool Doubled = false>
    HUFFLOW_INLINE static lane_words powers_of_two(vector exponents) {
        const vector low = Doubled ? table_of(single_bits >> 8, 0) : table_of(single_bits, 0);
        const vector high =
            Doubled ? table_of(single_bits << 56, single_bits >> 8) : table_of(0, single_bits);
        return from_bytes(look_up(low, exponents), look_up(high, exponents));
    }

    HUFFLOW_INLINE void store(std::uint16_t* lanes) const {
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            store_half<0>(lanes + 8 * p, part[p]);
            store_half<1>(lanes + 8 * p + 16, part[p]);
        }
    }

    /// Each word is below 256.
    HUFFLOW_INLINE vector to_bytes() const { return _mm256_packus_epi16(part[0], part[1]); }
};

}  // namespace hufflow::kernels::avx2
