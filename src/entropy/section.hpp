// The header of a section: a slice of one plane, coded one way.
#pragma once

#include "base/payload_io.hpp"

namespace hufflow::entropy_coding {

enum class section_kind : std::uint8_t {
    stored,
    constant,
    huffman,
    huffman_again,     ///< With the table of the block's previous Huffman section.
    huffman_standard,  ///< With one of the format's own tables.
};

struct section_header {
    section_kind kind;
    std::size_t size;
};

inline constexpr unsigned section_kind_bits = 3;

/// A section costs a decoder a fixed time to set up, so this keeps time in proportion to size.
constexpr std::size_t max_sections(std::size_t block_size) {
    return 32 + block_size / 128;
}

/// A size of 0 stands for all that is left of the plane.
inline void write_section_header(payload_writer& out, section_header header, std::size_t left_in_plane) {
    const std::size_t size = header.size == left_in_plane ? 0 : header.size;
    out.varint(size << section_kind_bits | static_cast<std::size_t>(header.kind));
}

inline section_header read_section_header(payload_reader& in, std::size_t left_in_plane) {
    const std::size_t value = in.varint();
    const auto kind = static_cast<section_kind>(value % (1U << section_kind_bits));
    const std::size_t size = value >> section_kind_bits;
    if (kind > section_kind::huffman_standard) in.fail("a section is of an unknown kind", errc::unsupported);
    if (size > left_in_plane) in.fail("a block's sections add up to more than the block");
    return {kind, size == 0 ? left_in_plane : size};
}

}  // namespace hufflow::entropy_coding
