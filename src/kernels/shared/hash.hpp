// XXH3 from the xxHash library, compiled for the instruction set of the file that includes this.
#pragma once

#include <cstddef>
#include <cstdint>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace hufflow::kernels {

static std::uint64_t xxh3(const std::uint8_t* data, std::size_t size, std::uint64_t seed) {
    return XXH3_64bits_withSeed(data, size, seed);
}

}  // namespace hufflow::kernels
