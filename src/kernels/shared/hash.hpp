// XXH3 from the xxHash library, compiled for the instruction set of the file that includes this.
#pragma once

#include <cstddef>
#include <cstdint>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace hufflow::kernels {

// Constants of the XXH3 specification.
inline constexpr std::uint64_t first_sums[8] = {0xC2B2AE3D,         0x9E3779B185EBCA87, 0xC2B2AE3D27D4EB4F,
                                                0x165667B19E3779F9, 0x85EBCA77C2B2AE63, 0x85EBCA77,
                                                0x27D4EB2F165667C5, 0x9E3779B1};
inline constexpr std::uint64_t size_multiplier = 0x9E3779B185EBCA87;
inline constexpr std::uint64_t avalanche_multiplier = 0x165667919E3779F9;
inline constexpr std::size_t merge_key_offset = 11;

static inline std::uint64_t xxh3(const std::uint8_t* data, std::size_t size, std::uint64_t seed) {
    return XXH3_64bits_withSeed(data, size, seed);
}

}  // namespace hufflow::kernels
