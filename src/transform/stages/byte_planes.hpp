// A stage for arrays of 1-, 2-, 4- or 8-byte numbers: each is predicted from those before it, and the
// residuals are transposed into a plane for each of their bytes.
#pragma once

#include "transform/transform.hpp"

namespace hufflow::transforms::stages {

/// Enough for the planes of `size` bytes of elements, in any format.
constexpr std::size_t byte_planes_memory_size(std::size_t size) {
    return size + kernels::max_planes * plane_stride(1);
}

// Below, `elements` is whole elements, and the `history_of(format.content)` before them are readable.

/// The planes lie in `memory`, which has `byte_planes_memory_size(elements.size())` bytes.
void add_byte_planes(const kernels::kernel& kernel, kernels::plane_format format, byte_span elements,
                     std::uint8_t* memory, plane_sink& planes);

void read_byte_planes(const restore_context& job, kernels::plane_format format,
                      std::span<std::uint8_t> elements);

}  // namespace hufflow::transforms::stages
