// "Frames", "Records" and "Errors" of docs/format.md.
#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>

#include "reader.hpp"

namespace hufflow::reference {
namespace {

struct position {
    std::uint64_t block_number = 0;
    std::uint64_t content_offset = 0;
    std::uint64_t frame_offset = 12;
    std::uint64_t previous_check = 0;
};

struct frame_header {
    std::uint64_t block_size;
    std::uint64_t tag;
    std::uint64_t seed;
};

struct record_header {
    std::uint64_t check;
    std::uint64_t detail;
    std::uint64_t payload_size;
    std::uint64_t kind;
};

/// `low(n, H(input, seed))`
std::uint64_t low_hash(std::size_t n, view input, std::uint64_t seed = 0) {
    return bits(XXH3_64bits_withSeed(input.data(), input.size(), seed), 0, n - 1);
}

void append_integer(bytes& out, std::uint64_t x, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) out.push_back(static_cast<std::byte>(x >> (8 * i)));
}

void append_varint(bytes& out, std::uint64_t x) {
    for (; x >= 128; x /= 128) append_integer(out, 128 + x % 128, 1);
    append_integer(out, x, 1);
}

frame_header read_frame_header(reader& in, bool is_first) {
    const std::size_t present = std::min<std::size_t>(4, in.rest.size());
    require(present > 0, "the input has no bytes", fault::truncated);
    require(little_endian(in.rest.first(present)) == bits(0x4C46488F, 0, 8 * present - 1), "the magic",
            is_first ? fault::not_hufflow : fault::corrupt);

    const view header = in.take(12);
    require(little_endian(header.last(2)) == low_hash(16, header.first(10)), "the header check");
    const std::uint64_t size_and_flags = little_endian(header.subspan(5, 1));
    const std::uint64_t size_log = bits(size_and_flags, 0, 4);
    require(header[4] == std::byte{1}, "the version", fault::unsupported);
    require(bits(size_and_flags, 5, 7) == 0, "the frame's flags", fault::unsupported);
    require(size_log >= 12 && size_log <= 22, "the block size", fault::unsupported);
    return {.block_size = std::uint64_t{1} << size_log,
            .tag = little_endian(header.subspan(6, 4)),
            .seed = little_endian(header.last(8))};
}

record_header read_record_header(reader& in, const frame_header& frame, const position& at) {
    const view header = in.take(12);
    bytes guarded(header.begin() + 2, header.end());
    append_integer(guarded, at.block_number, 8);
    append_integer(guarded, at.content_offset, 8);
    append_integer(guarded, at.frame_offset, 8);
    append_integer(guarded, at.previous_check, 4);
    require(little_endian(header.first(2)) == low_hash(16, guarded, frame.seed), "the guard");

    const std::uint64_t fields = little_endian(header.last(6));
    const record_header record{.check = little_endian(header.subspan(2, 4)),
                               .detail = bits(fields, 0, 21),
                               .payload_size = bits(fields, 22, 44),
                               .kind = bits(fields, 45, 47)};
    require(record.kind != 0, "record kind 0");
    require(record.kind < 4, "the record's kind", fault::unsupported);
    return record;
}

/// Returns the position of the next record.
position read_block(reader& in, const frame_header& frame, const record_header& record, const position& at,
                    decoded& result) {
    const std::uint64_t original_size = record.detail + 1;
    block_outline& outline = result.blocks.emplace_back();
    outline.coded = record.kind == 2;
    require(original_size <= frame.block_size && record.payload_size <= frame.block_size,
            "a size exceeds the block size");
    require(outline.coded ? record.payload_size >= 1 : record.payload_size == original_size,
            "the payload size");

    const view payload = in.take(record.payload_size);
    const bytes original = outline.coded ? decode_payload(payload, original_size, outline)
                                         : bytes(payload.begin(), payload.end());

    bytes checked;
    append_integer(checked, at.previous_check, 4);
    append_integer(checked, low_hash(32, original, at.content_offset), 4);
    require(record.check == low_hash(32, checked), "the block's check");

    result.content.insert(result.content.end(), original.begin(), original.end());
    return {.block_number = at.block_number + 1,
            .content_offset = at.content_offset + original_size,
            .frame_offset = at.frame_offset + 12 + record.payload_size,
            .previous_check = record.check};
}

/// `positions` holds that of every block, then that of the end record.
bytes end_record_body(const std::vector<position>& positions) {
    const position& end = positions.back();
    bytes body;
    append_varint(body, end.content_offset);
    append_varint(body, end.frame_offset);
    append_varint(body, end.block_number);

    std::uint64_t stride = 1;
    while ((end.block_number - 1) / stride > 4096) stride *= 2;
    for (std::uint64_t i = 1; i <= (end.block_number - 1) / stride; ++i) {
        const position& entry = positions[i * stride];
        const position& before = positions[(i - 1) * stride];
        append_varint(body, entry.content_offset - before.content_offset);
        append_varint(body, entry.frame_offset - before.frame_offset);
        append_integer(body, entry.previous_check, 4);
    }
    return body;
}

void read_end_record(reader& in, const record_header& record, const std::vector<position>& positions) {
    bytes payload;
    std::uint64_t detail = 0;
    if (positions.back().block_number > 0) {
        payload = end_record_body(positions);
        detail = low_hash(22, payload);
        const std::uint64_t fields =
            detail | std::uint64_t{payload.size() + 4} << 22 | std::uint64_t{3} << 45;
        append_integer(payload, bits(fields, 16, 47), 4);
    }
    require(record.check == positions.back().previous_check && record.detail == detail &&
                record.payload_size == payload.size(),
            "the end record's fields");
    require(std::ranges::equal(in.take(record.payload_size), payload), "the end record's payload");
}

void read_frame(reader& in, decoded& result) {
    const frame_header frame = read_frame_header(in, result.frames == 0);
    std::vector<position> positions{{.previous_check = frame.tag}};
    for (;;) {
        const record_header record = read_record_header(in, frame, positions.back());
        if (record.kind == 3) return read_end_record(in, record, positions);
        positions.push_back(read_block(in, frame, record, positions.back(), result));
    }
}

}  // namespace

void decode(view input, decoded& result) {
    reader in{input, fault::truncated};
    result = {};
    do {
        read_frame(in, result);
        ++result.frames;
        while (!in.rest.empty() && in.rest[0] == std::byte{0}) in.take(1);
    } while (!in.rest.empty());
}

}  // namespace hufflow::reference
