// A slow encoder for "Coded blocks" of docs/format.md, with no code from src/. It makes no choices, so it
// writes payloads that the library's encoder never would, and a test can spoil any one field.
#pragma once

#include "reference/reference.hpp"
#include "support/samples.hpp"

#include <array>
#include <string_view>

namespace hufflow::test {

using reference::view;

/// By byte value, with 0 for no code.
using code_lengths = std::array<std::uint8_t, 256>;

enum section_kind : unsigned {
    stored_section,
    constant_section,
    huffman_section,
    again_section,
    standard_section
};
enum residual_kind : unsigned { element_residual, rotated_residual, delta_residual, second_delta_residual };

struct plane_format {
    unsigned element_size = 1;
    unsigned residual = element_residual;
    bool big_endian = false;

    [[nodiscard]] std::size_t least_head() const {
        return residual < delta_residual ? 0 : (residual - 1) * element_size;
    }
};

/// All 32.
std::vector<plane_format> every_plane_format();

std::vector<bytes> split_planes(view block, plane_format format, std::size_t head_size);

/// Packs a string of '0' and '1', in which spaces are ignored, and fills the last byte with zeros.
bytes pack_bits(std::string_view bits);

/// The shortest tokens for the lengths, whether or not they form a valid code.
bytes pack_table(const code_lengths& lengths);

/// A section's varint and what follows it.
bytes section(unsigned kind, std::size_t stated_size, view body = {});

struct payload_fields {
    bytes transform = {std::byte{0}};
    unsigned lane_field = 0;
    std::vector<std::vector<std::uint16_t>> streams;
    std::vector<bytes> sections;
    std::size_t original_size = 0;

    [[nodiscard]] bytes join() const;
};

struct segment_fields {
    std::size_t original_size;
    bytes payload;
    bool is_stored = false;
};

bytes join_segments(const std::vector<segment_fields>& segments);

/// For example: `payload_builder(32).huffman(lengths, first).stored(second).again(third).finish()`.
class payload_builder {
public:
    /// Lane `j` keeps `(start_bits + j * start_step) % 16` bits of its first word.
    explicit payload_builder(unsigned lanes = 0, unsigned start_bits = 15, unsigned start_step = 0);

    payload_builder& planes(plane_format format, view head = {}, view tail = {});

    /// The next section gives its size as 0, for all that is left of its plane.
    payload_builder& rest();

    payload_builder& stored(view content);
    payload_builder& constant(std::byte value, std::size_t size);
    payload_builder& huffman(const code_lengths& lengths, view content);
    payload_builder& standard(unsigned number, view content);
    payload_builder& again(view content);

    [[nodiscard]] payload_fields finish() const { return fields_; }

private:
    struct codeword {
        unsigned bits = 0;
        unsigned length = 0;
    };

    struct lane {
        std::size_t stream = 0;
        std::vector<std::size_t> fetched;  // where its words lie in the stream
        std::size_t used_bits = 0;
    };

    payload_builder& add_section(unsigned kind, std::size_t size, view body);
    void take_code(const code_lengths& lengths);
    void deal(view content);
    void fetch(lane& into);
    void put(lane& into, codeword code);

    payload_fields fields_;
    std::vector<lane> lanes_;
    std::array<codeword, 256> codes_{};
    codeword all_zeros_;
    bool is_rest_ = false;
};

}  // namespace hufflow::test
