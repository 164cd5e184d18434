// Where a block's elements lie and what their planes hold: the header of the elements transform.
#pragma once

#include "transform/transform.hpp"

namespace hufflow::transforms::elements {

/// A block is a head, whole elements, and a tail shorter than an element. Head and tail are kept as they
/// are. The default is no transform: one plane, which is the block.
struct layout {
    kernels::plane_format format;
    /// Brings the elements into line with the data, and holds the history of the first one.
    std::size_t head_size = 0;

    [[nodiscard]] bool is_none() const {
        return format.element_size == 1 && format.content == kernels::residual::element && head_size == 0;
    }
    [[nodiscard]] std::size_t plane_size(std::size_t block_size) const {
        return (block_size - head_size) / format.element_size;
    }
    [[nodiscard]] std::size_t tail_size(std::size_t block_size) const {
        return (block_size - head_size) % format.element_size;
    }
    template <class Byte>
    [[nodiscard]] std::span<Byte> elements_of(std::span<Byte> block) const {
        return block.subspan(head_size, plane_size(block.size()) * format.element_size);
    }
};

/// Writes the layout, and the block's head and tail.
void write_layout(payload_writer& out, const layout& chosen, byte_span block);

/// Reads the layout, and puts the block's head and tail in place.
layout read_layout(payload_reader& in, std::span<std::uint8_t> block);

}  // namespace hufflow::transforms::elements
