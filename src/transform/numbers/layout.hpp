// Where a block's numbers lie: the first part of the header of the numbers transform.
#pragma once

#include "transform/stages/columns/writer.hpp"

#include <array>

namespace hufflow::transforms::numbers {

inline constexpr std::size_t max_width = 256;

struct field {
    std::uint8_t size = 1;  ///< 1, 2, 4 or 8.
    bool big_endian = false;
    columns::meaning kind = columns::meaning::whole;  ///< Only the encoder knows it.
};

/// A block is a head, whole records, and a tail shorter than a record. A flat array has records of one field.
struct layout {
    std::size_t head_size = 0;
    std::size_t width = 0;
    std::size_t field_count = 0;
    std::array<field, max_width> fields;

    void add(field next) {
        fields[field_count++] = next;
        width += next.size;
    }

    [[nodiscard]] std::size_t records(std::size_t block_size) const {
        return (block_size - head_size) / width;
    }
    [[nodiscard]] std::size_t tail_size(std::size_t block_size) const {
        return (block_size - head_size) % width;
    }

    /// Calls `visit(field, where it first lies in the block, the kernels' form of it)`.
    template <class Visit>
    void for_each_field(Visit visit) const {
        std::size_t start = head_size;
        for (const field& each : std::span(fields).first(field_count)) {
            visit(each, start, kernels::numbers::field{width, each.size, each.big_endian});
            start += each.size;
        }
    }
};

/// Writes the layout, and the block's head and tail.
void write_layout(payload_writer& out, const layout& chosen, byte_span block);

/// Reads the layout, and puts the block's head and tail in place.
layout read_layout(payload_reader& in, std::span<std::uint8_t> block);

}  // namespace hufflow::transforms::numbers
