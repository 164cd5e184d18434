// "Kind 3, records" of docs/format.md.
#include "records.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace hufflow::reference {
namespace {

void read_rows(reader& in, std::size_t original_size, record_layout& layout) {
    const std::uint64_t r = read_varint(in);
    if (r == 0) return;
    require(r >= 16, "a row has under 16 records");
    require(2 * r * layout.record_size <= original_size, "two rows exceed the block");
    layout.row_length = r;

    layout.padding_size = in.integer(1);
    require(layout.padding_size < layout.record_size, "the padding is not shorter than a record");
    if (layout.padding_size == 0) return;

    layout.records_before = read_varint(in);
    require(layout.records_before < r, "a whole row lies before the block");
}

void read_fields(reader& in, record_layout& layout) {
    for (std::size_t filled = 0; filled < layout.record_size; filled += layout.fields.back().size) {
        const std::uint64_t description = in.integer(1);
        record_field field;
        field.size = bits(description, 0, 2) + 1;
        field.neighbour = bits(description, 5, 5) == 1;
        field.above = bits(description, 6, 6) == 1;
        field.big_endian = bits(description, 7, 7) == 1;
        require(filled + field.size <= layout.record_size, "the fields exceed the record");
        if (field.neighbour) {
            require(!layout.fields.empty(), "the first field has no neighbour");
            require(layout.fields.back().size == field.size, "a neighbour has another size");
        }
        require(!field.above || layout.row_length != 0, "there is no row above");

        field.starts.resize(bits(description, 3, 4));
        for (std::uint64_t& start : field.starts) start = in.integer(field.size);
        layout.fields.push_back(std::move(field));
    }
}

void read_forms(reader& in, record_layout& layout) {
    layout.common_bytes.resize(layout.record_size);
    for (std::size_t first = 0; first < layout.record_size; first += 8) {
        const std::size_t count = std::min<std::size_t>(8, layout.record_size - first);
        const std::uint64_t sparse = in.integer(1);
        require(sparse >> count == 0, "a form lies beyond the last plane");
        for (std::size_t j = 0; j < count; ++j)
            if (bits(sparse, j, j) == 1) layout.common_bytes[first + j] = in.take(1)[0];
    }
}

bytes read_sparse_plane(std::size_t n, std::byte common, const plane_source& next_plane) {
    const bytes mask = next_plane((n + 7) / 8);
    const auto is_set = [&](std::size_t i) {
        return (mask[i / 8] >> (i % 8) & std::byte{1}) != std::byte{0};
    };
    for (std::size_t i = n; i < 8 * mask.size(); ++i)
        require(!is_set(i), "a mask has a bit beyond the last record");

    std::size_t bits_set = 0;
    for (const std::byte b : mask)
        bits_set += static_cast<std::size_t>(std::popcount(std::to_integer<unsigned>(b)));
    const bytes exceptions = next_plane(bits_set);

    bytes plane(n, common);
    for (std::size_t i = 0, taken = 0; i < n; ++i)
        if (is_set(i)) plane[i] = exceptions.at(taken++);
    return plane;
}

/// A field's `x`. Bits from `8E` up are never written out and cannot change lower ones, so they are left as
/// they fall.
using field_values = std::vector<std::uint64_t>;

/// Steps 1 to 4.
void apply_steps(field_values& x, const record_field& field, std::size_t r,
                 const field_values& field_before) {
    if (!field.starts.empty() || field.neighbour || field.above)
        for (std::uint64_t& value : x) value -= bits(0x8080808080808080, 0, 8 * field.size - 1);
    for (std::size_t k = field.starts.size(); k-- > 0;)
        for (std::size_t i = 0; i < x.size(); ++i) x[i] += i == 0 ? field.starts[k] : x[i - 1];
    if (field.above)
        for (std::size_t i = r; i < x.size(); ++i) x[i] += x[i - r];
    if (field.neighbour)
        for (std::size_t i = 0; i < x.size(); ++i) x[i] += field_before[i];
}

/// The `n` records, with no padding between them.
bytes read_bare_records(const record_layout& layout, const plane_source& next_plane) {
    const std::size_t n = layout.records;
    const std::size_t w = layout.record_size;
    bytes records(n * w);
    field_values field_before;
    std::size_t first = 0;  // the field's first byte in a record, and also its first residual plane
    for (const record_field& field : layout.fields) {
        const std::size_t e = field.size;
        field_values x(n);
        for (std::size_t p = 0; p < e; ++p) {
            const std::optional<std::byte> common = layout.common_bytes[first + p];
            const bytes plane = common ? read_sparse_plane(n, *common, next_plane) : next_plane(n);
            for (std::size_t i = 0; i < n; ++i) x[i] |= std::to_integer<std::uint64_t>(plane[i]) << (8 * p);
        }
        apply_steps(x, field, layout.row_length, field_before);
        for (std::size_t k = 0; k < e; ++k) {
            const std::size_t shift = 8 * (field.big_endian ? e - 1 - k : k);
            for (std::size_t i = 0; i < n; ++i)
                records[i * w + first + k] = static_cast<std::byte>(x[i] >> shift);
        }
        field_before = std::move(x);
        first += e;
    }
    return records;
}

}  // namespace

record_layout read_record_layout(reader& in, std::size_t original_size) {
    record_layout layout;
    layout.record_size = in.integer(1) + 1;
    const std::uint64_t head_size = read_varint(in);
    require(head_size <= original_size, "the records' head exceeds the block");
    read_rows(in, original_size, layout);
    read_fields(in, layout);
    read_forms(in, layout);

    // As K is less than R, the paddings never take more than T.
    const std::size_t t = original_size - head_size;
    const std::size_t w = layout.record_size;
    const std::size_t p = layout.padding_size;
    layout.paddings = p == 0 ? 0 : (t + layout.records_before * w) / (layout.row_length * w + p);
    layout.records = (t - layout.paddings * p) / w;
    require(layout.records >= 32, "there are under 32 records");

    layout.head = in.take(head_size);
    layout.tail = in.take((t - layout.paddings * p) % w);
    return layout;
}

bytes undo_records(const record_layout& layout, const plane_source& next_plane) {
    const bytes bare_records = read_bare_records(layout, next_plane);
    const bytes padding_plane = next_plane(layout.paddings * layout.padding_size);

    reader records{bare_records, fault::corrupt};
    reader padding{padding_plane, fault::corrupt};
    bytes block;
    block.reserve(layout.head.size() + bare_records.size() + padding_plane.size() + layout.tail.size());
    const auto append = [&](view more) {
        for (const std::byte b : more) block.push_back(b);
    };
    append(layout.head);
    for (std::size_t i = 0; i < layout.records; ++i) {
        append(records.take(layout.record_size));
        if (!padding.rest.empty() && (layout.records_before + i + 1) % layout.row_length == 0)
            append(padding.take(layout.padding_size));
    }
    append(layout.tail);
    return block;
}

}  // namespace hufflow::reference
