// Instruction sets that cannot expand or compress a vector move bytes with shuffles, eight at a time.
#pragma once

#include <cstdint>

namespace hufflow::kernels {

/// By a mask with a bit for each of the eight.
struct mask_shuffles {
    alignas(64) std::uint8_t compact[256][8];  ///< Brings the marked bytes to the front.
    alignas(64) std::uint8_t expand[256][8];   ///< Puts them back, and has the index 8 everywhere else.
    std::uint8_t marked[256];
};

extern const mask_shuffles shuffles_by_mask;

}  // namespace hufflow::kernels
