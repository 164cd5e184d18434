#include "transform/elements/elements.hpp"

#include "transform/elements/detect.hpp"
#include "transform/elements/low_end.hpp"
#include "transform/stages/byte_planes.hpp"

namespace hufflow::transforms::elements {
namespace {

// What a hint is checked against at a level that does not detect.
constexpr std::size_t min_detection_sample = 4096;

layout_key key_of(const layout& found) {
    layout_key key{.width = found.format.element_size};
    key.add(static_cast<unsigned>(found.format.content));
    key.add(found.format.big_endian);
    key.add(found.head_size);
    return key;
}

}  // namespace

std::optional<estimate> splitter::probe(const context& job) {
    layout_ = {};
    const unsigned given = job.given.flat_element_size();
    if (given == 0 ? job.level.detection_sample == 0 : given == 1) return std::nullopt;

    reserve_planes(job.block.size());  // now, so that a later block of numbers allocates nothing
    const std::size_t sample_size = std::max(job.level.detection_sample, min_detection_sample);
    const std::size_t memory_size = detection_memory_size(std::min(sample_size, job.block.size()));
    auto* const memory = job.scratch.reserve_as<std::uint8_t>(memory_size);
    const detection result = detect_layout(job.kernel, job.block, given, sample_size, memory);
    layout_ = result.found;
    if (layout_.is_none()) return std::nullopt;
    job.found.element_size = layout_.format.element_size;
    job.found.element_start = layout_.head_size;
    job.found.big_endian = layout_.format.big_endian;
    job.found.bits = std::min(job.found.bits, result.bits);
    return estimate{.low = 0, .high = result.bits, .layout = key_of(layout_)};
}

std::uint64_t splitter::look_closer(const context& job, estimate probed) {
    return std::min(low_end(job.kernel, job.block, layout_), probed.high);
}

void splitter::split(const context& job, plane_sink& planes) {
    stages::add_byte_planes(job.kernel, layout_.format, layout_.elements_of(job.block),
                            reserve_planes(job.block.size()), planes);
}

std::uint8_t* splitter::reserve_planes(std::size_t block_size) {
    return planes_memory_.reserve_as<std::uint8_t>(stages::byte_planes_memory_size(block_size));
}

void splitter::write_header(payload_writer& out, byte_span block) const {
    write_layout(out, layout_, block);
}

void restore(const restore_context& job, std::span<std::uint8_t> block) {
    const layout used = read_layout(job.in, block);
    stages::read_byte_planes(job, used.format, used.elements_of(block));
}

}  // namespace hufflow::transforms::elements
