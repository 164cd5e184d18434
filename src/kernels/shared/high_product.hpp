#pragma once

#include "kernels/shared/inline.hpp"

#include <cstdint>

namespace hufflow::kernels {

/// The top 64 bits of the product.
HUFFLOW_INLINE std::uint64_t high_product(std::uint64_t a, std::uint64_t b) {
#ifdef __SIZEOF_INT128__
    return static_cast<std::uint64_t>(static_cast<__uint128_t>(a) * b >> 64);
#else
    constexpr std::uint64_t low = 0xFFFFFFFF;
    const std::uint64_t middle = (a >> 32) * (b & low) + ((a & low) * (b & low) >> 32);
    return (a >> 32) * (b >> 32) + (middle >> 32) + (((a & low) * (b >> 32) + (middle & low)) >> 32);
#endif
}

/// Both halves of the product, combined as XXH3 does. It is one multiplication where the CPU has such.
HUFFLOW_INLINE std::uint64_t folded_product(std::uint64_t a, std::uint64_t b) {
#ifdef __SIZEOF_INT128__
    const __uint128_t product = static_cast<__uint128_t>(a) * b;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
#else
    return a * b ^ high_product(a, b);
#endif
}

}  // namespace hufflow::kernels
