// Chooses a block's transform from the statistics of a sample.
#pragma once

#include "base/buffer.hpp"
#include "block/transform.hpp"

namespace hufflow::block {

/// With an `element_size` of 2, 4 or 8, the choice is among planes of that size; with 0 it is free.
transform detect_transform(const kernels::kernel& kernel, byte_span block, unsigned element_size,
                           std::size_t sample_size, base::buffer& scratch);

}  // namespace hufflow::block
