#include "transform/elements/rivalry.hpp"

#include "entropy/sampling.hpp"
#include "transform/elements/detect.hpp"

#include <array>
#include <numeric>

namespace hufflow::transforms::elements {
namespace {

using kernels::max_planes;

constexpr std::size_t stretch_size = 256;
constexpr std::size_t stretches = 8;
constexpr std::size_t glance_size = stretches * stretch_size;

std::uint64_t hopeful_plane_bits(const kernels::kernel& kernel, byte_span sample, std::size_t plane_size) {
    code::byte_counts counts{};
    kernel.count(sample.data(), sample.size(), counts);
    const std::uint64_t bits = entropy_coding::estimate_section_bits(kernel, counts, plane_size);
    // Such a plane is mostly one byte, whose bit is saved wherever it comes in runs.
    const bool may_be_runs = bits >= plane_size && bits < plane_size + plane_size / 2;
    return may_be_runs ? bits - plane_size : std::min<std::uint64_t>(bits, 8 * plane_size);
}

/// An estimate that errs low. Detection's own errs high: its sample has seams, which make a constant plane
/// cost a bit for each byte.
std::uint64_t hopeful_bits(const kernels::kernel& kernel, byte_span block, const layout& tried) {
    const unsigned size = tried.format.element_size;
    const std::size_t count = stretch_size / size;
    const std::size_t plane_size = tried.plane_size(block.size());
    const std::size_t share = plane_size / stretches;

    // Each stretch is split where it lies, after its true history.
    std::array<std::uint8_t, glance_size> sample;
    for (std::size_t stretch = 0; stretch < stretches; ++stretch) {
        std::array<std::uint8_t*, max_planes> planes{};
        for (unsigned i = 0; i < size; ++i) planes[i] = &sample[(i * stretches + stretch) * count];
        const std::size_t first = stretch * share + entropy_coding::scatter(stretch, share - count);
        kernel.split(tried.format, &block[tried.head_size + first * size], count, planes.data());
    }

    std::uint64_t bits = 0;
    for (unsigned i = 0; i < size; ++i)
        bits += hopeful_plane_bits(
            kernel, std::span(sample).subspan(i * stretches * count, stretches * count), plane_size);
    return bits;
}

}  // namespace

bool may_rival_records(const kernels::kernel& kernel, byte_span block, unsigned width,
                       std::uint64_t rival_bits) {
    if (block.size() < 2 * glance_size) return true;  // a plan is as quick as these estimates
    const std::uint64_t plain_bits = 8 * std::uint64_t{block.size()};

    // One guess rules out most true records. With the wrong size, alignment or byte order it costs up to a
    // fifth more, and any amount more where the right ones leave next to nothing.
    const unsigned size = std::gcd(width, max_planes);
    const layout guess{{size, kernels::residual::delta}, size};
    const std::uint64_t allowed_bits = rival_bits + rival_bits / 5 + plain_bits / 64;
    if (rival_bits > plain_bits / 16 && hopeful_bits(kernel, block, guess) > allowed_bits) return false;

    std::array<std::uint8_t, detection_memory_size(glance_size)> memory;
    const layout found = detect_layout(kernel, block, 0, glance_size, memory.data()).found;
    return hopeful_bits(kernel, block, found) <= rival_bits + plain_bits / 64;
}

}  // namespace hufflow::transforms::elements
