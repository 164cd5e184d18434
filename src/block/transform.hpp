// How a block's bytes become the planes that its sections cover.
#pragma once

#include "block/payload_io.hpp"
#include "kernels/kernel.hpp"

namespace hufflow::block {

/// A block is a head, whole elements, and a tail shorter than an element. Head and tail are kept as they
/// are. The default is no transform: one plane, which is the block.
struct transform {
    kernels::plane_format format;
    /// Brings the elements into line with the data, and holds the history of the first one.
    std::size_t head_size = 0;

    [[nodiscard]] bool is_none() const {
        return format.element_size == 1 && format.content == kernels::residue::element && head_size == 0;
    }
    [[nodiscard]] std::size_t plane_size(std::size_t block_size) const {
        return (block_size - head_size) / format.element_size;
    }
    [[nodiscard]] std::size_t tail_size(std::size_t block_size) const {
        return (block_size - head_size) % format.element_size;
    }
};

/// How far apart planes lie in scratch memory: on cache lines, and not all in the same cache sets.
constexpr std::size_t plane_stride(std::size_t plane_size) {
    return (plane_size + 63) / 64 * 64 + 5 * 64;
}

/// Enough for the planes of any transform of a block.
constexpr std::size_t plane_scratch_size(std::size_t block_size) {
    return block_size + kernels::max_planes * plane_stride(1);
}

/// Writes the transform, and the block's head and tail.
void write_transform(payload_writer& out, const transform& chosen, byte_span block);

/// Reads the transform, and puts the block's head and tail in place.
transform read_transform(payload_reader& in, std::span<std::uint8_t> block);

}  // namespace hufflow::block
