// "Kind 5, lines" of docs/format.md.
#include "lines.hpp"

#include "templates.hpp"

namespace hufflow::reference {

line_layout read_line_layout(reader& in, std::size_t original_size) {
    const std::size_t newlines = read_varint(in);
    require(newlines <= original_size, "the newlines exceed the block");
    return {original_size, newlines, read_pool_list(in, original_size)};
}

bytes undo_lines(const line_layout& layout, const plane_source& next_plane, block_outline& outline) {
    pool_set pools(layout.pools, next_plane);
    const std::size_t n = layout.newlines + 1;
    pools.charge(n);
    template_reader script(pools, outline);

    bytes block;
    for (const std::string_view line : script.lines(n, layout.original_size + 1, 0)) {
        append_bytes(block, std::as_bytes(std::span(line)));
        block.push_back(std::byte{10});
    }
    block.pop_back();
    pools.end();
    return block;
}

}  // namespace hufflow::reference
