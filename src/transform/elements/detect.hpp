// Chooses a block's layout from the statistics of a sample.
#pragma once

#include "transform/elements/layout.hpp"

namespace hufflow::transforms::elements {

struct detection {
    layout found;
    std::uint64_t bits;  ///< About what its planes would take.
};

/// Room for the history and the alignment of any trial.
inline constexpr std::size_t lead_in = 3 * kernels::max_planes;

/// A sample and its planes.
constexpr std::size_t detection_memory_size(std::size_t sample_size) {
    return lead_in + 2 * sample_size;
}

/// With an `element_size` of 2, 4 or 8, the choice is among planes of that size; with 0 it is free.
detection detect_layout(const kernels::kernel& kernel, byte_span block, unsigned element_size,
                        std::size_t sample_size, std::uint8_t* memory);

}  // namespace hufflow::transforms::elements
