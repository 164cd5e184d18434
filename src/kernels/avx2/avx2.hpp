// The kernel for AVX2: Intel since Haswell, AMD since Zen. One vector holds a byte for each of a stream's
// 32 lanes, and two hold a word for each. Words cannot be shifted by different amounts, so they are
// multiplied by powers of two. Nothing here uses gathers, pdep or pext, which are slow on some of these CPUs.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"
#include "kernels/shared/x86_intrinsics.hpp"

namespace hufflow::kernels::avx2 {

void count(const std::uint8_t* data, std::size_t size, byte_counts& counts);
void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts);
void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows);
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

HUFFLOW_INLINE vector high_nibbles(vector bytes) {
    return low_nibbles(_mm256_srli_epi16(bytes, 4));
}

/// The top bit of each byte.
HUFFLOW_INLINE std::uint32_t signs(vector bytes) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(bytes));
}

/// A table of 16 bytes.
class nibble_table {
public:
    static constexpr unsigned size = 16;

    nibble_table() = default;
    HUFFLOW_INLINE explicit nibble_table(const std::uint8_t* entries)
        : entries_(_mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(entries)))) {}

    template <class Entry>
    HUFFLOW_INLINE static nibble_table of(Entry entry) {
        std::uint8_t entries[size];
        HUFFLOW_UNROLL for (unsigned i = 0; i < size; ++i) entries[i] = static_cast<std::uint8_t>(entry(i));
        return nibble_table(entries);
    }

    /// Bits 4 to 6 of an index are ignored, and bit 7 makes the result zero.
    HUFFLOW_INLINE vector operator[](vector indices) const { return _mm256_shuffle_epi8(entries_, indices); }

private:
    vector entries_;
};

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

    /// 2 to the power of each byte's low nibble plus `Extra`.
    template <unsigned Extra = 0>
    HUFFLOW_INLINE static lane_words powers_of_two(vector exponents) {
        return from_bytes(nibble_table::of([](unsigned i) { return 1U << (i + Extra); })[exponents],
                          nibble_table::of([](unsigned i) { return 1U << (i + Extra) >> 8; })[exponents]);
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
