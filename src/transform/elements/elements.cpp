#include "transform/elements/elements.hpp"

#include "transform/elements/detect.hpp"

#include <array>

namespace hufflow::transforms::elements {
namespace {

// What a hint is checked against at a level that does not detect.
constexpr std::size_t min_detection_sample = 4096;

/// Enough for the planes of any layout of a block.
std::uint8_t* plane_memory(base::buffer& scratch, std::size_t block_size) {
    const std::size_t size = block_size + kernels::max_planes * plane_stride(1);
    return reinterpret_cast<std::uint8_t*>(scratch.reserve(size).data());
}

}  // namespace

std::optional<std::uint64_t> splitter::probe(const request& job) {
    layout_ = {};
    const unsigned given = job.given.element_size == 3 ? 0 : job.given.element_size;  // 3 is for records
    if (given == 0 ? job.level.detection_sample == 0 : given == 1) return std::nullopt;

    plane_memory(job.scratch, job.block.size());  // now, whatever this block turns out to hold
    const std::size_t sample_size = std::max(job.level.detection_sample, min_detection_sample);
    const std::size_t memory_size = detection_memory_size(std::min(sample_size, job.block.size()));
    auto* const memory = reinterpret_cast<std::uint8_t*>(job.scratch.reserve(memory_size).data());
    const detection result = detect_layout(job.kernel, job.block, given, sample_size, memory);
    layout_ = result.found;
    return result.bits;
}

void splitter::split(const request& job, plane_sink& planes) {
    const std::size_t plane_size = layout_.plane_size(job.block.size());
    if (plane_size == 0) return;
    std::uint8_t* const memory = plane_memory(job.scratch, job.block.size());
    std::array<std::uint8_t*, kernels::max_planes> starts{};
    for (unsigned i = 0; i < layout_.format.element_size; ++i)
        starts[i] = memory + i * plane_stride(plane_size);
    job.kernel.split(layout_.format, job.block.data() + layout_.head_size, plane_size, starts.data());
    for (unsigned i = 0; i < layout_.format.element_size; ++i) planes.add({starts[i], plane_size});
}

void splitter::write_header(payload_writer& out, byte_span block) const {
    write_layout(out, layout_, block);
}

void restore(const kernels::kernel& kernel, payload_reader& in, plane_source& planes,
             std::span<std::uint8_t> block, base::buffer& scratch) {
    const layout used = read_layout(in, block);
    const std::size_t plane_size = used.plane_size(block.size());
    std::uint8_t* const memory = plane_memory(scratch, block.size());
    std::array<const std::uint8_t*, kernels::max_planes> starts{};
    for (unsigned i = 0; i < used.format.element_size; ++i) {
        starts[i] = planes.read({memory + i * plane_stride(plane_size), plane_size}, 0).data();
    }
    kernel.merge(used.format, starts.data(), plane_size, block.data() + used.head_size);
}

}  // namespace hufflow::transforms::elements
