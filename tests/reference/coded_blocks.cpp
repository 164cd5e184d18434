// "Coded blocks" of docs/format.md.
#include <algorithm>
#include <optional>

#include "length_tables.hpp"
#include "lines.hpp"
#include "matches.hpp"
#include "numbers.hpp"
#include "reader.hpp"
#include "records.hpp"

namespace hufflow::reference {
namespace {

// The transform

/// Kinds 0 and 1 use the first three, and kinds 3 to 5 a layout each. Kind 2's count is in the outline.
struct transform {
    view head{};
    view tail{};
    std::size_t plane_size = 0;
    record_layout records{};
    number_layout numbers{};
    line_layout lines{};
};

transform read_transform(reader& in, std::size_t original_size, block_outline& outline) {
    outline.transform = in.integer(1);
    require(outline.transform <= 5, "the transform's kind", fault::unsupported);
    if (outline.transform == 0) return {{}, {}, original_size};
    if (outline.transform == 2) {
        outline.sequences = read_varint(in);
        return {};
    }
    if (outline.transform == 3) {
        const record_layout records = read_record_layout(in, original_size);
        outline.head_size = records.head.size();
        outline.record_size = records.record_size;
        outline.row_length = records.row_length;
        outline.padding_size = records.padding_size;
        return {.records = records};
    }
    if (outline.transform == 4) return {.numbers = read_number_layout(in, original_size)};
    if (outline.transform == 5) return {.lines = read_line_layout(in, original_size)};

    const std::uint64_t format = in.integer(1);
    require(bits(format, 5, 7) == 0, "the planes' reserved bits", fault::unsupported);
    outline.element_size = std::size_t{1} << bits(format, 0, 1);
    outline.residual = bits(format, 2, 3);
    outline.big_endian = bits(format, 4, 4) == 1;
    outline.head_size = in.integer(1);
    const std::size_t e = outline.element_size;
    require(outline.head_size <= original_size, "the head exceeds the block");
    require(outline.head_size >= std::array<std::size_t, 4>{0, 0, e, 2 * e}[outline.residual],
            "the head is too short for the residual");
    const view head = in.take(outline.head_size);
    const view tail = in.take((original_size - head.size()) % e);
    return {head, tail, (original_size - head.size()) / e};
}

/// With no transform, the outline describes single bytes with no residual, which is the identity.
bytes undo_transform(const transform& parts, const block_outline& outline, const plane_source& next_plane) {
    const std::size_t e = outline.element_size;
    std::vector<bytes> planes(e);
    for (bytes& plane : planes) plane = next_plane(parts.plane_size);

    const std::uint64_t b = bits(0x8080808080808080, 0, 8 * e - 1);
    const auto shift_of_byte = [&](std::size_t k) { return 8 * (outline.big_endian ? e - 1 - k : k); };

    bytes block(parts.head.begin(), parts.head.end());
    const auto element_before = [&](std::size_t distance) {
        std::uint64_t x = 0;
        for (std::size_t k = 0; k < e; ++k)
            x |= std::to_integer<std::uint64_t>(block[block.size() - distance * e + k]) << shift_of_byte(k);
        return x;
    };
    for (std::size_t i = 0; i < parts.plane_size; ++i) {
        std::uint64_t r = 0;
        for (std::size_t p = 0; p < e; ++p) r |= std::to_integer<std::uint64_t>(planes[p][i]) << (8 * p);
        std::uint64_t x = r;
        if (outline.residual == 1) x = r >> 1 | (r & 1) << (8 * e - 1);
        if (outline.residual == 2) x = r - b + element_before(1);
        if (outline.residual == 3) x = r - b + 2 * element_before(1) - element_before(2);
        for (std::size_t k = 0; k < e; ++k) block.push_back(static_cast<std::byte>(x >> shift_of_byte(k)));
    }
    block.insert(block.end(), parts.tail.begin(), parts.tail.end());
    return block;
}

// Lanes

class lane_set {
public:
    explicit lane_set(reader& in) {
        const std::uint64_t v = in.integer(1);
        require(v <= 8, "the count of lanes", fault::unsupported);
        lanes_.resize(v == 0 ? 0 : std::size_t{1} << (v - 1));
        std::vector<std::uint64_t> words((lanes_.size() + 31) / 32);
        for (std::uint64_t& count : words) count = read_varint(in);
        for (const std::uint64_t count : words) streams_.push_back({in.take(2 * count), fault::corrupt});
    }

    [[nodiscard]] std::size_t count() const { return lanes_.size(); }

    void start() {
        for (std::size_t j = 0; j < count(); ++j) {
            fetch(j);
            require(lanes_[j].value != 0, "a lane has no marker");
            while (lanes_[j].take(1) == 0) continue;
        }
    }

    void decode_section(const code& table, std::span<std::byte> section) {
        require(count() > 0, "a Huffman section has no lanes");
        const std::size_t rows = (section.size() + count() - 1) / count();
        for (std::size_t i = 0; i < rows * count(); ++i) {
            const std::size_t j = i % count();
            if (lanes_[j].size < 16) fetch(j);
            const codeword taken = take_codeword(table, lanes_[j]);
            if (i < section.size()) {
                section[i] = taken.symbol;
            } else {
                require(taken.value == 0, "a dropped symbol's code is not all zeros");
            }
        }
    }

    void end() const {
        for (const reader& stream : streams_) require(stream.rest.empty(), "a stream is not used up");
        for (const bit_string& lane : lanes_) require(lane.value == 0, "a lane ends with a one bit");
    }

private:
    void fetch(std::size_t j) {
        require(!streams_[j / 32].rest.empty(), "a stream runs out");
        lanes_[j].append(streams_[j / 32].integer(2), 16);
    }

    std::vector<bit_string> lanes_;
    std::vector<reader> streams_;
};

// Sections

struct section_reader {
    reader& in;
    lane_set& lanes;
    std::optional<code> latest_table{};

    /// Fills the start of `left`, which is what is left of a plane.
    block_outline::section read(std::span<std::byte> left) {
        const std::uint64_t header = read_varint(in);
        const std::size_t kind = bits(header, 0, 2);
        require(kind < 5, "the section's kind", fault::unsupported);
        require(header >> 3 <= left.size(), "a section exceeds its plane");
        const std::span<std::byte> section = header >> 3 == 0 ? left : left.first(header >> 3);

        if (kind == 0) std::ranges::copy(in.take(section.size()), section.begin());
        if (kind == 1) std::ranges::fill(section, in.take(1)[0]);
        if (kind == 2) {
            const length_table table = read_length_table(in.rest);
            in.take(table.size);
            latest_table = assign_codes(table);
        }
        if (kind == 4) latest_table = assign_codes(standard_table(in.integer(1)));
        if (kind >= 2) {
            require(latest_table.has_value(), "there is no table to use again");
            lanes.decode_section(*latest_table, section);
        }
        return {kind, section.size()};
    }
};

bytes decode_whole(view payload, std::size_t original_size, block_outline& outline) {
    reader in{payload, fault::corrupt};
    outline.original_size = original_size;
    const transform parts = read_transform(in, original_size, outline);
    outline.description.assign(payload.begin() + 1, payload.end() - std::ssize(in.rest));
    lane_set lanes(in);
    outline.lanes = lanes.count();
    lanes.start();

    section_reader sections{in, lanes};
    const plane_source next_plane = [&](std::size_t size) {
        bytes plane(size);
        for (std::size_t filled = 0; filled < size; filled += outline.sections.back().size) {
            require(outline.sections.size() < 32 + original_size / 128, "too many sections");
            outline.sections.push_back(sections.read(std::span(plane).subspan(filled)));
        }
        if (outline.transform == 2) outline.planes.push_back(plane);
        return plane;
    };
    bytes block;
    if (outline.transform <= 1) block = undo_transform(parts, outline, next_plane);
    if (outline.transform == 2) block = undo_matches(outline.sequences, original_size, next_plane);
    if (outline.transform == 3) block = undo_records(parts.records, next_plane);
    if (outline.transform == 4) block = undo_numbers(parts.numbers, next_plane, outline);
    if (outline.transform == 5) block = undo_lines(parts.lines, next_plane, outline);
    require(in.rest.empty(), "the payload goes on after its last section");
    lanes.end();
    outline.is_restored = true;
    return block;
}

}  // namespace

bytes decode_payload(view payload, std::size_t original_size, block_outline& outline) {
    if (payload.empty() || payload.front() != std::byte{128})
        return decode_whole(payload, original_size, outline);
    outline.original_size = original_size;
    outline.transform = 128;
    reader in{payload.subspan(1), fault::corrupt};
    bytes block;
    while (block.size() < original_size) {
        const std::size_t left = original_size - block.size();
        const std::size_t size = read_varint(in);
        require(size == left || (size >= 4096 && size < left), "a segment's size");
        const std::size_t payload_size = read_varint(in);
        block_outline& segment = outline.segments.emplace_back();
        segment.coded = payload_size != 0;
        const view given = in.take(segment.coded ? payload_size : size);
        const bytes content =
            segment.coded ? decode_whole(given, size, segment) : bytes(given.begin(), given.end());
        block.insert(block.end(), content.begin(), content.end());
    }
    require(in.rest.empty(), "the payload goes on after its last segment");
    return block;
}

}  // namespace hufflow::reference
