// The kernel for AVX-512 with VBMI2: Intel since Ice Lake, AMD since Zen 4. One vector of 16-bit words
// holds the 32 lanes of a stream, and every table lives in registers.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"
#include "kernels/shared/x86_intrinsics.hpp"

namespace hufflow::kernels::avx512 {

std::uint64_t hash(const std::uint8_t* data, std::size_t size, std::uint64_t seed);
void count(const std::uint8_t* data, std::size_t size, byte_counts& counts);
void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts);
void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows);
std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows);
void assign_code(const code::byte_lengths& lengths, byte_code& code);
std::uint64_t finish_hash(const running_hash& hash, std::size_t size);

using vector = __m512i;
inline constexpr unsigned width = sizeof(vector);

HUFFLOW_INLINE vector load(const void* at) {
    return _mm512_loadu_si512(at);
}

HUFFLOW_INLINE void store(void* at, vector value) {
    _mm512_storeu_si512(at, value);
}

HUFFLOW_INLINE vector words_of(unsigned value) {
    return _mm512_set1_epi16(static_cast<short>(value));
}

HUFFLOW_INLINE vector bytes_of(unsigned value) {
    return _mm512_set1_epi8(static_cast<char>(value));
}

/// The bytes 0 to 63.
HUFFLOW_INLINE vector byte_indices() {
    return _mm512_setr_epi64(0x0706050403020100, 0x0F0E0D0C0B0A0908, 0x1716151413121110, 0x1F1E1D1C1B1A1918,
                             0x2726252423222120, 0x2F2E2D2C2B2A2928, 0x3736353433323130, 0x3F3E3D3C3B3A3938);
}

/// A table of 256 bytes.
class byte_table {
public:
    HUFFLOW_INLINE explicit byte_table(const std::uint8_t* entries)
        : quarters_{load(entries), load(entries + width), load(entries + 2 * width),
                    load(entries + 3 * width)} {}

    /// With `Narrow`, all indices are below 128, and one permutation does it.
    template <bool Narrow = false>
    HUFFLOW_INLINE vector look_up(vector indices) const {
        const vector low = _mm512_permutex2var_epi8(quarters_[0], indices, quarters_[1]);
        if constexpr (Narrow) return low;
        const vector high = _mm512_permutex2var_epi8(quarters_[2], indices, quarters_[3]);
        return _mm512_mask_blend_epi8(_mm512_movepi8_mask(indices), low, high);
    }

private:
    vector quarters_[4];
};

}  // namespace hufflow::kernels::avx512
