#include "transform/stages/byte_planes.hpp"

#include "base/assert.hpp"

#include <array>

namespace hufflow::transforms::stages {

void add_byte_planes(const kernels::kernel& kernel, kernels::plane_format format, byte_span elements,
                     std::uint8_t* memory, plane_sink& planes) {
    HUFFLOW_ASSERT(elements.size() % format.element_size == 0);
    const std::size_t count = elements.size() / format.element_size;
    if (count == 0) return;
    std::array<std::uint8_t*, kernels::max_planes> starts{};
    for (unsigned i = 0; i < format.element_size; ++i) starts[i] = memory + i * plane_stride(count);
    kernel.split(format, elements.data(), count, starts.data());
    for (unsigned i = 0; i < format.element_size; ++i) planes.add({starts[i], count});
}

void read_byte_planes(const restore_context& job, kernels::plane_format format,
                      std::span<std::uint8_t> elements) {
    HUFFLOW_ASSERT(elements.size() % format.element_size == 0);
    const std::size_t count = elements.size() / format.element_size;
    auto* const memory = job.stage_scratch.reserve_as<std::uint8_t>(byte_planes_memory_size(elements.size()));
    std::array<const std::uint8_t*, kernels::max_planes> starts{};
    for (unsigned i = 0; i < format.element_size; ++i)
        starts[i] = job.planes.read({memory + i * plane_stride(count), count}, 0).data();
    job.kernel.merge(format, starts.data(), count, elements.data());
}

}  // namespace hufflow::transforms::stages
