// "Kind 4, numbers" of docs/format.md.
#include "numbers.hpp"

#include "number_columns.hpp"

namespace hufflow::reference {

number_layout read_number_layout(reader& in, std::size_t original_size) {
    const std::size_t w = in.integer(1) + 1;
    const std::size_t head_size = in.integer(1);
    require(head_size + w <= original_size, "the head and one record exceed the block");

    number_layout layout;
    for (std::size_t filled = 0; filled < w;) {
        const std::uint64_t description = in.integer(1);
        require(bits(description, 3, 7) == 0, "the field's reserved bits", fault::unsupported);
        layout.fields.push_back({std::size_t{1} << bits(description, 0, 1), bits(description, 2, 2) == 1});
        filled += layout.fields.back().size;
        require(filled <= w, "the fields pass the record's size");
    }
    layout.records = (original_size - head_size) / w;
    layout.head = in.take(head_size);
    layout.tail = in.take((original_size - head_size) % w);
    layout.pools = read_pool_list(in, original_size);
    require(layout.pools.entries[2].size == 0, "numbers have text");
    return layout;
}

bytes undo_numbers(const number_layout& layout, const plane_source& next_plane, block_outline& outline) {
    pool_set pools(layout.pools, next_plane);
    number_column_reader script(pools, outline);
    std::vector<number_column> columns(layout.fields.size());
    for (number_column& column : columns) column = script.root(layout.records);
    pools.end();

    bytes block(layout.head.begin(), layout.head.end());
    for (std::size_t i = 0; i < layout.records; ++i) {
        for (std::size_t f = 0; f < columns.size(); ++f) {
            const auto [e, big_endian] = layout.fields[f];
            for (std::size_t k = 0; k < e; ++k)
                append_integer(block, columns[f][i] >> (8 * (big_endian ? e - 1 - k : k)), 1);
        }
    }
    append_bytes(block, layout.tail);
    return block;
}

}  // namespace hufflow::reference
