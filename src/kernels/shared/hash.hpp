// XXH3 from the xxHash library, compiled for the instruction set of the file that includes this.
#pragma once

#include "kernels/shared/hash_constants.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace hufflow::kernels {

static inline std::uint64_t xxh3(const std::uint8_t* data, std::size_t size, std::uint64_t seed) {
    return XXH3_64bits_withSeed(data, size, seed);
}

/// The two halves of the 128-bit product, exclusive-ored.
static inline std::uint64_t fold_product(std::uint64_t a, std::uint64_t b) {
    constexpr std::uint64_t low_half = 0xFFFFFFFF;
    const std::uint64_t first_cross = (a >> 32) * (b & low_half) + ((a & low_half) * (b & low_half) >> 32);
    const std::uint64_t second_cross = (a & low_half) * (b >> 32) + (first_cross & low_half);
    return a * b ^ ((a >> 32) * (b >> 32) + (first_cross >> 32) + (second_cross >> 32));
}

/// XXH3's last step, for those who have made its sums by themselves and exclusive-ored the merge key in.
static inline std::uint64_t merge_keyed_sums(const std::uint64_t (&keyed)[hash_lanes], std::size_t size) {
    std::uint64_t result = size * size_multiplier;
    for (std::size_t lane = 0; lane < hash_lanes; lane += 2)
        result += fold_product(keyed[lane], keyed[lane + 1]);
    result = (result ^ result >> 37) * avalanche_multiplier;
    return result ^ result >> 32;
}

}  // namespace hufflow::kernels
