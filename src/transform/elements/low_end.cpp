#include "transform/elements/low_end.hpp"

#include "entropy/sampling.hpp"

#include <array>

namespace hufflow::transforms::elements {
namespace {

using kernels::max_planes;

constexpr std::size_t glanced_piece_size = 256;
constexpr std::size_t glanced_pieces = 8;
constexpr std::size_t glance_size = glanced_pieces * glanced_piece_size;

std::uint64_t hopeful_plane_bits(const kernels::kernel& kernel, byte_span sample, std::size_t plane_size) {
    code::byte_counts counts{};
    kernel.count(sample.data(), sample.size(), counts);
    const std::uint64_t bits = entropy_coding::estimate_section_bits(kernel, counts, plane_size);
    // Such a plane is mostly one byte, whose bit is saved wherever it comes in runs.
    const bool may_be_runs = bits >= plane_size && bits < plane_size + plane_size / 2;
    return may_be_runs ? bits - plane_size : std::min<std::uint64_t>(bits, 8 * plane_size);
}

}  // namespace

std::uint64_t low_end(const kernels::kernel& kernel, byte_span block, const layout& tried) {
    if (block.size() < 2 * glance_size) return 0;
    const unsigned size = tried.format.element_size;
    const std::size_t count = glanced_piece_size / size;
    const std::size_t plane_size = tried.plane_size(block.size());
    const std::size_t share = plane_size / glanced_pieces;

    // Each piece is split where it lies, after its true history.
    std::array<std::uint8_t, glance_size> sample;
    for (std::size_t piece = 0; piece < glanced_pieces; ++piece) {
        std::array<std::uint8_t*, max_planes> planes{};
        for (unsigned i = 0; i < size; ++i) planes[i] = &sample[(i * glanced_pieces + piece) * count];
        const std::size_t first = piece * share + entropy_coding::scatter(piece, share - count);
        kernel.split(tried.format, &block[tried.head_size + first * size], count, planes.data());
    }

    std::uint64_t bits = 0;
    for (unsigned i = 0; i < size; ++i)
        bits += hopeful_plane_bits(
            kernel, std::span(sample).subspan(i * glanced_pieces * count, glanced_pieces * count),
            plane_size);
    // Changes of table may save more, and a sample so small may be out.
    constexpr std::uint64_t margin_percent = 6;
    return bits * (100 - margin_percent) / 100;
}

}  // namespace hufflow::transforms::elements
