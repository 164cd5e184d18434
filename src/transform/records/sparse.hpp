// Sparse planes. A Huffman code takes at least a bit, which is most of the cost of a plane that is nearly all
// one byte, as the upper planes of small residuals are. A mask puts eight such bytes in one symbol.
#pragma once

#include "base/planes.hpp"
#include "transform/records/layout.hpp"

namespace hufflow::transforms::records {

constexpr std::size_t mask_size(std::size_t plane_size) {
    return (plane_size + 7) / 8;
}

/// Judges by samples. The plane has at least `min_records` bytes.
plane_form choose_form(byte_span plane);

// Below, `plane` and `mask` each have the kernels' margin after them.

/// Adds the mask and the exceptions, which take the plane's place.
void add_sparse(const kernels::records::loops& loops, std::span<std::uint8_t> plane, std::uint8_t common,
                std::uint8_t* mask, plane_sink& planes);

void read_sparse(const kernels::records::loops& loops, payload_reader& in, plane_source& planes,
                 std::uint8_t common, std::uint8_t* mask, std::span<std::uint8_t> plane);

}  // namespace hufflow::transforms::records
