// The steps on a single number, which are 32 bytes wide in both kernels for x86.
#pragma once

#include "kernels/lines/print.hpp"
#include "kernels/shared/x86_intrinsics.hpp"

namespace hufflow::kernels::lines {
namespace {

struct avx2_number_steps {
    HUFFLOW_INLINE static __m256i piece_at(const std::uint8_t* at) {
        return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    }

    HUFFLOW_INLINE static std::uint32_t piece_between(__m256i bytes, std::uint8_t low, std::uint8_t high) {
        const __m256i above_low = _mm256_sub_epi8(bytes, _mm256_set1_epi8(static_cast<char>(low)));
        const __m256i capped = _mm256_min_epu8(above_low, _mm256_set1_epi8(static_cast<char>(high - low)));
        return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(above_low, capped)));
    }

    HUFFLOW_INLINE static std::uint32_t non_digits(const std::uint8_t* at) {
        return ~piece_between(piece_at(at), '0', '9');
    }

    HUFFLOW_INLINE static digit_groups join_digits(const std::uint8_t* end, unsigned count,
                                                   unsigned unbroken) {
        const __m256i joined = _mm256_blendv_epi8(piece_at(end - piece_size - 1), piece_at(end - piece_size),
                                                  piece_at(last_bytes(unbroken)));
        const __m256i digits = joined & piece_at(last_bytes(count)) & _mm256_set1_epi8(0x0F);
        const __m256i twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(1 << 8 | 10));
        const __m256i fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
        const __m128i packed =
            _mm_packus_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
        const __m128i eights = _mm_madd_epi16(packed, _mm_set1_epi32(1 << 16 | 10000));
        const auto lower = static_cast<number>(eights[1]);
        return {static_cast<number>(eights[0]) >> 32, lower & 0xFFFFFFFF, lower >> 32};
    }

    // A shuffle reaches 16 digits. An offset sets the top bit of every number that is for the other one.
    HUFFLOW_INLINE static void arrange(digit_words words, const print_plan& plan, std::uint8_t* slot) {
        const auto word = [&](unsigned i) { return static_cast<long long>(words.of[i]); };
        const __m256i wanted = piece_at(plan.digit);
        const __m256i low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_set_epi64x(word(1), word(0))),
                                                _mm256_adds_epu8(wanted, _mm256_set1_epi8(128 - 16)));
        const __m256i high =
            _mm256_shuffle_epi8(_mm256_set1_epi64x(word(2)), _mm256_sub_epi8(wanted, _mm256_set1_epi8(16)));
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(slot),
                            _mm256_add_epi8(piece_at(plan.text), low | high));
    }
};

}  // namespace
}  // namespace hufflow::kernels::lines
