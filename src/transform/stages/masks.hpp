// A stage for sparse planes. A Huffman code takes at least a bit, which is most of the cost of a plane that
// is nearly all one byte, as the upper planes of small residuals are. A mask puts eight such bytes in one
// symbol.
#pragma once

#include "base/planes.hpp"
#include "kernels/records/loops.hpp"

namespace hufflow::transforms::stages {

/// A sparse plane is coded as a mask of the bytes that are not `common`, and then those bytes.
struct plane_form {
    bool is_sparse = false;
    std::uint8_t common = 0;
};

constexpr std::size_t mask_size(std::size_t plane_size) {
    return (plane_size + 7) / 8;
}

/// Judges by samples. A plane of under 32 bytes is dense.
plane_form choose_form(byte_span plane);

// Below, `plane` is not empty, and it and `mask` each have `kernels::records::margin` bytes after them.

/// Adds the mask and the exceptions, which take the plane's place.
void add_sparse(const kernels::records::loops& loops, std::span<std::uint8_t> plane, std::uint8_t common,
                std::uint8_t* mask, plane_sink& planes);

void read_sparse(const kernels::records::loops& loops, payload_reader& in, plane_source& planes,
                 std::uint8_t common, std::uint8_t* mask, std::span<std::uint8_t> plane);

}  // namespace hufflow::transforms::stages
