#include "records/description.hpp"

#include "support/frame_builder.hpp"

namespace hufflow::test {
namespace {

using value_list = std::vector<std::uint64_t>;

void put_byte(bytes& out, std::uint64_t value) {
    out.push_back(static_cast<std::byte>(value));
}

void put_varint(bytes& out, std::size_t value) {
    for (; value >= 0x80; value >>= 7) put_byte(out, value | 0x80);
    put_byte(out, value);
}

void put_stored(bytes& out, view plane) {
    if (plane.empty()) return;
    put_byte(out, 0);
    append(out, plane);
}

void put_sparse(bytes& out, view plane, std::byte common) {
    bytes mask((plane.size() + 7) / 8);
    bytes exceptions;
    for (std::size_t i = 0; i < plane.size(); ++i) {
        if (plane[i] == common) continue;
        mask[i / 8] |= std::byte{1} << i % 8;
        exceptions.push_back(plane[i]);
    }
    put_stored(out, mask);
    put_stored(out, exceptions);
}

/// Each step of the format in turn. Bits above the field's own are dropped when it is written.
value_list field_values(const field_description& field, std::span<const bytes> planes, std::size_t row,
                        const value_list& neighbour) {
    value_list x(planes[0].size());
    for (std::size_t i = 0; i < x.size(); ++i) {
        for (unsigned p = 0; p < field.size; ++p)
            x[i] |= std::to_integer<std::uint64_t>(planes[p][i]) << 8 * p;
        if (field.order != 0 || field.above || field.neighbour) x[i] -= 0x8080808080808080;
    }
    for (unsigned k = field.order; k-- > 0;) {
        for (std::size_t i = 0; i < x.size(); ++i) x[i] += i == 0 ? field.starts.at(k) : x[i - 1];
    }
    for (std::size_t i = row; field.above && i < x.size(); ++i) x[i] += x[i - row];
    for (std::size_t i = 0; field.neighbour && i < x.size(); ++i) x[i] += neighbour[i];
    return x;
}

bytes random_bytes(choices& choose, std::size_t size) {
    return noise(size, choose.below(256));
}

/// Noise, or one byte with more or fewer others near it.
bytes random_plane(choices choose, std::size_t size) {
    if (choose.one_in(4)) return random_bytes(choose, size);
    constexpr std::array<unsigned, 4> usual_bytes = {0x80, 0x80, 0x00, 0xFF};
    const unsigned usual = usual_bytes.at(choose.below(usual_bytes.size()));
    const std::size_t odds = std::size_t{1} << choose.below(12);
    bytes plane;
    while (plane.size() < size) put_byte(plane, choose.one_in(odds) ? usual + choose.below(7) - 3 : usual);
    return plane;
}

void add_random_field(choices& choose, record_description& records, std::size_t count) {
    const std::size_t left = records.width - records.planes.size();
    const unsigned size_before = records.fields.empty() ? 0 : records.fields.back().size;
    field_description field{.size = static_cast<unsigned>(1 + choose.below(std::min<std::size_t>(left, 8)))};
    if (size_before != 0 && size_before <= left && choose.one_in(2)) field.size = size_before;
    field.order = static_cast<unsigned>(choose.below(4));
    field.neighbour = field.size == size_before && choose.one_in(2);
    field.above = records.row != 0 && choose.one_in(2);
    field.big_endian = choose.one_in(3);
    choices bulk = choose.fork();
    for (std::uint64_t& start : field.starts) start = bulk.below(1 << 30) * std::uint64_t{0x9E3779B97F4A7C15};
    records.fields.push_back(field);
    for (unsigned p = 0; p < field.size; ++p) {
        records.planes.push_back(random_plane(bulk.fork(), count));
        records.common.emplace_back();
        if (bulk.one_in(3)) records.common.back() = records.planes.back()[bulk.below(count)];
    }
}

}  // namespace

bytes record_description::block() const {
    std::vector<value_list> values = {{}};
    std::size_t first_plane = 0;
    for (const field_description& field : fields) {
        values.push_back(field_values(field, std::span(planes).subspan(first_plane), row, values.back()));
        first_plane += field.size;
    }
    bytes out = head;
    view spare = padding_plane;
    for (std::size_t i = 0; i < planes[0].size(); ++i) {
        for (std::size_t f = 0; f < fields.size(); ++f) {
            for (unsigned b = 0; b < fields[f].size; ++b) {
                put_byte(out, values[f + 1][i] >> 8 * (fields[f].big_endian ? fields[f].size - 1 - b : b));
            }
        }
        if (spare.empty() || (skipped + i + 1) % row != 0) continue;
        append(out, spare.first(padding));
        spare = spare.subspan(padding);
    }
    append(out, tail);
    return out;
}

bytes record_description::header() const {
    bytes out = {std::byte{3}};
    put_byte(out, width - 1);
    put_varint(out, head.size());
    put_varint(out, row);
    if (row != 0) put_byte(out, padding);
    if (padding != 0) put_varint(out, skipped);
    for (const field_description& field : fields) {
        put_byte(out, (field.size - 1) | field.order << 3 | (field.neighbour ? 0x20U : 0) |
                          (field.above ? 0x40U : 0) | (field.big_endian ? 0x80U : 0));
        for (unsigned k = 0; k < field.order; ++k) append_integer(out, field.starts.at(k), field.size);
    }
    std::size_t flags = 0;
    for (std::size_t p = 0; p < common.size(); ++p) {
        if (p % 8 == 0) {
            flags = out.size();
            put_byte(out, 0);
        }
        if (!common[p]) continue;
        out[flags] |= std::byte{1} << p % 8;
        out.push_back(common[p].value_or(std::byte{}));
    }
    append(out, head);
    append(out, tail);
    return out;
}

bytes record_description::payload() const {
    bytes out = header();
    put_byte(out, 0);  // no lanes
    for (std::size_t p = 0; p < planes.size(); ++p) {
        const std::optional<std::byte> usual = common[p];
        usual ? put_sparse(out, planes[p], *usual) : put_stored(out, planes[p]);
    }
    put_stored(out, padding_plane);
    return out;
}

record_description random_records(choices& choose, std::size_t max_size) {
    record_description records;
    records.width = 1 + choose.below(choose.one_in(4) ? (choose.one_in(4) ? 256 : 64) : 17);
    // A wide record needs many sections, and only a long block may have those.
    const std::size_t least = records.width < 16 ? 32 : 256;
    const std::size_t count = least - 1 + choose.size_up_to(max_size / records.width + 1);
    if (choose.one_in(2)) records.row = std::min(15 + choose.size_up_to(count / 2), count / 2);
    if (records.row != 0 && choose.one_in(2)) records.padding = choose.below(records.width);
    records.head = random_bytes(choose, choose.one_in(8) ? choose.below(600) : choose.below(4));
    std::size_t tail_limit = records.width;
    if (records.padding != 0) {
        records.skipped = choose.below(records.row);
        if (choose.one_in(4)) records.skipped = (records.row - count % records.row) % records.row;
        std::size_t rows = (records.skipped + count) / records.row;
        if ((records.skipped + count) % records.row == 0 && choose.one_in(2)) {
            --rows;  // the block ends within the last padding
            tail_limit = records.padding;
        }
        records.padding_plane = random_plane(choose.fork(), rows * records.padding);
    }
    records.tail = random_bytes(choose, choose.below(tail_limit));
    while (records.planes.size() < records.width) add_random_field(choose, records, count);
    return records;
}

}  // namespace hufflow::test
