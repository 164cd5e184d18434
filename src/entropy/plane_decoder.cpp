#include "entropy/plane_decoder.hpp"

#include "entropy/length_table.hpp"
#include "entropy/standard_tables.hpp"

namespace hufflow::entropy_coding {
namespace {

const code::byte_lengths& read_standard_table(payload_reader& in) {
    const std::size_t number = in.byte();
    if (number >= standard_tables.size()) in.fail("a section names an unknown table", errc::unsupported);
    return standard_tables[number];
}

}  // namespace

void plane_decoder::read_block(std::span<std::uint8_t> block) {
    const byte_span plane = read_plane(block, 0, hash_);
    if (plane.data() != block.data()) std::ranges::copy(plane, block.begin());
}

void plane_decoder::finish() {
    lanes().finish();
    if (!in_.rest().empty()) in_.fail("a block's payload goes on after its last section");
}

byte_span plane_decoder::read_plane(std::span<std::uint8_t> room, std::size_t margin,
                                    kernels::running_hash* hash) {
    lanes();  // they come before the first section
    for (std::span<std::uint8_t> rest = room; !rest.empty();) {
        const section_header header = read_section_header(in_, rest.size());
        if (sections_left_-- == 0) in_.fail("a block has too many sections");
        const bool is_stored_whole = header.kind == section_kind::stored && header.size == room.size();
        if (is_stored_whole && in_.rest().size() >= header.size + margin) return in_.bytes(header.size);
        read_section(header.kind, rest.first(header.size), hash);
        rest = rest.subspan(header.size);
    }
    return room;
}

void plane_decoder::read_section(section_kind kind, std::span<std::uint8_t> out,
                                 kernels::running_hash* hash) {
    switch (kind) {
        case section_kind::stored:
            std::ranges::copy(in_.bytes(out.size()), out.begin());
            return;
        case section_kind::constant:
            std::fill(out.begin(), out.end(), in_.byte());
            return;
        case section_kind::huffman:
        case section_kind::huffman_standard:
            kernel_.assign_code(kind == section_kind::huffman ? read_lengths(in_) : read_standard_table(in_),
                                code_);
            has_code_ = true;
            [[fallthrough]];
        case section_kind::huffman_again:
            if (!has_code_) in_.fail("a section reuses a table, but none came before");
            return lanes().decode(code_, out, hash);
    }
}

}  // namespace hufflow::entropy_coding
