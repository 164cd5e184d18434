// XXH3 from the xxHash library, compiled for the instruction set of the file that includes this.
#pragma once

#include "kernels/shared/hash_constants.hpp"
#include "kernels/shared/high_product.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace hufflow::kernels {

static inline std::uint64_t xxh3(const std::uint8_t* data, std::size_t size, std::uint64_t seed) {
    return XXH3_64bits_withSeed(data, size, seed);
}

/// XXH3's last step, for those who have made its sums by themselves and exclusive-ored the merge key in.
static inline std::uint64_t merge_keyed_sums(const std::uint64_t (&keyed)[hash_lanes], std::size_t size) {
    std::uint64_t result = size * size_multiplier;
    for (std::size_t lane = 0; lane < hash_lanes; lane += 2)
        result += folded_product(keyed[lane], keyed[lane + 1]);
    result = (result ^ result >> 37) * avalanche_multiplier;
    return result ^ result >> 32;
}

}  // namespace hufflow::kernels
