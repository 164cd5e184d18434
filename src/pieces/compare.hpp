// Compares strings sixteen bytes at a time, with the instructions that every CPU of its kind has.
#pragma once

#include "base/byte_order.hpp"

#include <algorithm>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace hufflow::pieces {

inline constexpr std::uint32_t compare_width = 16;

/// Bit i is set if a[i] == b[i].
inline std::uint32_t equal_bytes_portably(const std::uint8_t* a, const std::uint8_t* b) noexcept {
    const auto of_word = [&](std::size_t at) {
        constexpr std::uint64_t low_bits = 0x7F7F7F7F7F7F7F7F;
        constexpr std::uint64_t gather_top_bits = 0x0002040810204081;
        const std::uint64_t difference =
            base::load_ordered<std::uint64_t>(a + at) ^ base::load_ordered<std::uint64_t>(b + at);
        const std::uint64_t top_if_zero = ~(((difference & low_bits) + low_bits) | difference | low_bits);
        return static_cast<std::uint32_t>(top_if_zero * gather_top_bits >> 56);
    };
    return of_word(0) | of_word(8) << 8;
}

inline std::uint32_t equal_bytes(const std::uint8_t* a, const std::uint8_t* b) noexcept {
#ifdef __SSE2__
    const auto load = [](const std::uint8_t* at) {
        return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
    };
    return static_cast<std::uint32_t>(_mm_movemask_epi8(_mm_cmpeq_epi8(load(a), load(b))));
#else
    return equal_bytes_portably(a, b);
#endif
}

/// How many bytes are equal from the start, up to `limit`. It reads up to 32 bytes beyond that.
inline std::uint32_t common_prefix(const std::uint8_t* a, const std::uint8_t* b,
                                   std::uint32_t limit) noexcept {
    for (std::uint32_t length = 0;; length += 2 * compare_width) {
        const std::uint32_t equal = equal_bytes(a + length, b + length) |
                                    equal_bytes(a + length + compare_width, b + length + compare_width)
                                        << compare_width;
        if (equal != ~0U) return std::min(limit, length + static_cast<std::uint32_t>(std::countr_one(equal)));
        if (length + 2 * compare_width >= limit) return limit;
    }
}

/// How many bytes just before `a` and `b` are equal, up to `limit`. It reads up to 16 bytes before those.
inline std::uint32_t common_suffix(const std::uint8_t* a, const std::uint8_t* b,
                                   std::uint32_t limit) noexcept {
    for (std::uint32_t length = 0;; length += compare_width) {
        const auto equal =
            static_cast<std::uint16_t>(equal_bytes(a - length - compare_width, b - length - compare_width));
        const auto count = static_cast<std::uint32_t>(std::countl_one(equal));
        if (count < compare_width || length + compare_width >= limit) return std::min(limit, length + count);
    }
}

}  // namespace hufflow::pieces
