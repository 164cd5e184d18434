// Chooses a block's layout from the statistics of a sample.
#pragma once

#include "base/buffer.hpp"
#include "transform/elements/layout.hpp"

namespace hufflow::transforms::elements {

struct detection {
    layout found;
    std::uint64_t bits;  ///< About what its planes would take.
};

/// With an `element_size` of 2, 4 or 8, the choice is among planes of that size; with 0 it is free.
detection detect_layout(const kernels::kernel& kernel, byte_span block, unsigned element_size,
                        std::size_t sample_size, base::buffer& scratch);

}  // namespace hufflow::transforms::elements
