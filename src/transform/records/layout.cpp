#include "transform/records/layout.hpp"

namespace hufflow::transforms::records {
namespace {

// A field's description, from its lowest bits up. The first three hold its size less one.
constexpr unsigned order_shift = 3;
constexpr std::size_t neighbour_flag = 1U << 5;
constexpr std::size_t above_flag = 1U << 6;
constexpr std::size_t big_endian_flag = 1U << 7;

void write_grid(payload_writer& out, const grid& where) {
    out.byte(where.width - 1);
    out.varint(where.head_size);
    out.varint(where.row);
    if (where.row != 0) out.byte(where.padding);
    if (where.padding != 0) out.varint(where.skipped);
}

grid read_grid(payload_reader& in, std::size_t block_size) {
    grid where{.block_size = block_size, .width = in.byte() + 1U, .head_size = in.varint()};
    if (where.head_size > block_size) in.fail("a block's head is longer than the block");
    where.row = in.varint();
    if (where.row != 0) {
        if (where.row < min_row) in.fail("a block's rows are too short");
        if (where.row > block_size / 2 / where.width) in.fail("a block's rows are too long for it");
        where.padding = in.byte();
        if (where.padding >= where.width) in.fail("a row's padding is as long as a record");
    }
    if (where.padding != 0) {
        where.skipped = in.varint();
        if (where.skipped >= where.row) in.fail("a block skips all of its first row");
    }
    if (where.count() < min_records) in.fail("a block has too few records");
    return where;
}

void write_field(payload_writer& out, const field& part, const kernels::records::running_sums& start) {
    out.byte((part.size - 1) | part.how.order << order_shift | (part.how.neighbour ? neighbour_flag : 0) |
             (part.how.above ? above_flag : 0) | (part.big_endian ? big_endian_flag : 0));
    for (unsigned order = 0; order < part.how.order; ++order) {
        for (unsigned digit = 0; digit < part.size; ++digit)
            out.byte(start.of_order[order] >> 8 * digit & 0xFF);
    }
}

field read_field(payload_reader& in, unsigned start) {
    const std::size_t bits = in.byte();
    return {.start = start,
            .size = static_cast<unsigned>(bits & 7) + 1,
            .big_endian = (bits & big_endian_flag) != 0,
            .how = {.neighbour = (bits & neighbour_flag) != 0,
                    .above = (bits & above_flag) != 0,
                    .order = static_cast<unsigned>(bits >> order_shift & 3)}};
}

kernels::records::running_sums read_starts(payload_reader& in, const field& part) {
    kernels::records::running_sums start{};
    for (unsigned order = 0; order < part.how.order; ++order) {
        for (unsigned digit = 0; digit < part.size; ++digit) {
            start.of_order[order] |= std::uint64_t{in.byte()} << 8 * digit;
        }
    }
    return start;
}

void read_fields(payload_reader& in, layout& found) {
    found.fields.clear();
    for (unsigned start = 0, size_before = 0; start < found.where.width; start += size_before) {
        const field part = read_field(in, start);
        if (part.size > found.where.width - start)
            in.fail("a record's fields add up to more than the record");
        if (part.how.neighbour && part.size != size_before) in.fail("a field has no neighbour of its size");
        if (part.how.above && found.where.row == 0) in.fail("a field needs rows, but the block has none");
        found.starts[found.fields.size()] = read_starts(in, part);
        found.fields.push_back(part);
        size_before = part.size;
    }
}

// Eight planes at a time: a byte that flags the sparse ones, and then their common bytes.
void write_forms(payload_writer& out, std::span<const plane_form> planes) {
    for (std::size_t first = 0; first < planes.size(); first += 8) {
        const auto group = planes.subspan(first, std::min<std::size_t>(8, planes.size() - first));
        std::size_t flags = 0;
        for (std::size_t i = 0; i < group.size(); ++i) flags |= group[i].is_sparse ? 1U << i : 0;
        out.byte(flags);
        for (const plane_form& form : group) {
            if (form.is_sparse) out.byte(form.common);
        }
    }
}

void read_forms(payload_reader& in, std::span<plane_form> planes) {
    unsigned flags = 0;
    for (std::size_t i = 0; i < planes.size(); ++i, flags >>= 1) {
        if (i % 8 == 0) flags = in.byte();
        planes[i] = (flags & 1) != 0 ? plane_form{true, in.byte()} : plane_form{};
    }
    if (flags != 0) in.fail("a block flags more planes than it has");
}

}  // namespace

bool layout::looks_above() const {
    return std::ranges::any_of(fields, [](const field& part) { return part.how.above; });
}

void write_layout(payload_writer& out, const layout& chosen, byte_span block) {
    write_grid(out, chosen.where);
    for (std::size_t i = 0; i < chosen.fields.size(); ++i)
        write_field(out, chosen.fields[i], chosen.starts[i]);
    write_forms(out, std::span(chosen.planes).first(chosen.where.width));
    out.bytes(block.first(chosen.where.head_size));
    out.bytes(block.last(chosen.where.tail_size()));
}

block_ends read_layout(payload_reader& in, std::size_t block_size, layout& found) {
    found.where = read_grid(in, block_size);
    read_fields(in, found);
    read_forms(in, std::span(found.planes).first(found.where.width));
    return {in.bytes(found.where.head_size), in.bytes(found.where.tail_size())};
}

}  // namespace hufflow::transforms::records
