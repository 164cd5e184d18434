// "Frames", "Records", "Errors" and "Frames with a dictionary" of docs/format.md.
#include <algorithm>

#include "hashes.hpp"
#include "pieces.hpp"
#include "sequence_payloads.hpp"

namespace hufflow::reference {
namespace {

struct frame_header {
    std::uint64_t block_size;
    std::uint64_t tag;
    std::uint64_t seed;
    std::optional<dictionary> used;
};

struct record_header {
    std::uint64_t check;
    std::uint64_t detail;
    std::uint64_t payload_size;
    std::uint64_t kind;
};

frame_header read_frame_header(reader& in, bool is_first, std::uint64_t& latest_name,
                               const std::optional<dictionary>& given) {
    const std::size_t present = std::min<std::size_t>(4, in.rest.size());
    require(present > 0, "the input has no bytes", fault::truncated);
    require(little_endian(in.rest.first(present)) == bits(0x4C46488F, 0, 8 * present - 1), "the magic",
            is_first ? fault::not_hufflow : fault::corrupt);

    const view header = in.take(12);
    require(little_endian(header.last(2)) == low_hash(16, header.first(10)), "the header check");
    const std::uint64_t size_and_flags = little_endian(header.subspan(5, 1));
    const std::uint64_t size_log = bits(size_and_flags, 0, 4);
    require(header[4] == std::byte{1}, "the version", fault::unsupported);
    require(bits(size_and_flags, 5, 7) <= 2, "the frame's flags", fault::unsupported);
    require(size_log >= 12 && size_log <= 22, "the block size", fault::unsupported);
    const std::uint64_t names = bits(size_and_flags, 6, 6) == 1 ? little_endian(header.subspan(6, 4)) : 0;
    require(bits(names, 0, 15) == latest_name, "the previous name");
    latest_name = bits(names, 16, 31);
    const bool needs_dictionary = bits(size_and_flags, 5, 5) == 1;
    require(!needs_dictionary || (given && bits(given->id, 0, 15) == little_endian(header.subspan(6, 2))),
            "the frame's dictionary", fault::wrong_dictionary);
    return {.block_size = std::uint64_t{1} << size_log,
            .tag = little_endian(header.subspan(6, 4)),
            .seed = little_endian(header.last(8)),
            .used = needs_dictionary ? given : std::nullopt};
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
    require(record.kind < 5, "the record's kind", fault::unsupported);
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
    bytes original;
    if (!outline.coded) {
        append_bytes(original, payload);
    } else if (frame.used && is_sequence_payload(payload, original_size)) {
        original = sequence_state(frame.used).decode_piece(payload, original_size, outline);
    } else {
        original = decode_payload(payload, original_size, outline);
    }
    require(record.check == check_of(original, at.content_offset, at.previous_check), "the block's check");

    append_bytes(result.content, original);
    return {.block_number = at.block_number + 1,
            .content_offset = at.content_offset + original_size,
            .frame_offset = at.frame_offset + 12 + record.payload_size,
            .previous_check = record.check};
}

/// Returns the position of the next record.
position read_block_in_pieces(reader& in, const frame_header& frame, const record_header& record,
                              const position& at, decoded& result) {
    bytes payload;
    append_varint(payload, at.content_offset);
    append_varint(payload, at.frame_offset);
    append_varint(payload, at.block_number);
    require(record.check == at.previous_check && record.detail == low_hash(22, payload) &&
                record.payload_size == payload.size(),
            "the opening record's fields");
    require(std::ranges::equal(in.take(record.payload_size), payload), "the opening record's payload");

    position first_piece = at;
    first_piece.frame_offset += 12 + payload.size();
    return read_pieces(in, first_piece, frame.block_size, frame.used, result);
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

void read_frame(reader& in, decoded& result, std::uint64_t& latest_name,
                const std::optional<dictionary>& given) {
    const frame_header frame = read_frame_header(in, result.frames == 0, latest_name, given);
    std::vector<position> positions{{.previous_check = frame.tag}};
    for (;;) {
        const record_header record = read_record_header(in, frame, positions.back());
        if (record.kind == 3) return read_end_record(in, record, positions);
        positions.push_back(record.kind == 4
                                ? read_block_in_pieces(in, frame, record, positions.back(), result)
                                : read_block(in, frame, record, positions.back(), result));
    }
}

}  // namespace

void decode(view input, decoded& result, const std::optional<dictionary>& given) {
    reader in{input, fault::truncated};
    result = {};
    std::uint64_t latest_name = 0;
    do {
        read_frame(in, result, latest_name, given);
        ++result.frames;
        while (!in.rest.empty() && in.rest[0] == std::byte{0}) in.take(1);
    } while (!in.rest.empty());
    require(latest_name == 0, "the input ends in a series", fault::truncated);
}

}  // namespace hufflow::reference
