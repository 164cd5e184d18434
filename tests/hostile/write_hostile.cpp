// Writes input that gives a decoder, an encoder or a recovery the most work for the least content.
#include "block/codes.hpp"
#include "block/payload_builder.hpp"
#include "block/sequences.hpp"
#include "hostile/columns.hpp"
#include "hostile/pieces.hpp"
#include "hostile/records.hpp"
#include "hostile/repeats.hpp"
#include "hostile/tables.hpp"
#include "recovery/forgeries.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/params.hpp>

#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>

namespace hufflow::test {
namespace {

bytes empty_frames(std::size_t count) {
    const bytes frame = frame_builder().finish();
    bytes frames;
    while (count-- > 0) append(frames, frame);
    return frames;
}

bytes one_byte_blocks(std::size_t count) {
    const bytes block(1);
    frame_builder frame;
    while (count-- > 0) frame.stored(block);
    return frame.finish();
}

bytes repeated(view payload, view block, std::size_t count) {
    frame_builder frame;
    while (count-- > 0) frame.coded(payload, block);
    return frame.finish();
}

bytes repeated(const record_description& records, std::size_t count) {
    return repeated(records.payload(), records.block(), count);
}

bytes repeated(const scripted_block& block, std::size_t count) {
    return repeated(block.payload, block.content, count);
}

bytes in_pieces(const frame_builder::piece& each, std::size_t in_block, std::size_t count) {
    std::vector pieces(1 + in_block, each);
    pieces.front() = {bytes(1), bytes(1)};
    frame_builder frame;
    while (count-- > 0) frame.in_pieces(pieces);
    return frame.finish();
}

// Every section brings a new table with the longest codes, which is the slowest to set up.
bytes most_sections(std::size_t count) {
    const bytes block = symbols_of(deep_code(), default_block_size);
    const std::size_t sections = section_limit(block.size());
    const std::size_t size = block.size() / sections;
    payload_builder builder(32);
    for (std::size_t i = 0; i < sections; ++i) {
        builder.huffman(deep_code(),
                        view(block).subspan(i * size, i + 1 < sections ? size : std::dynamic_extent));
    }
    return repeated(builder.finish().join(), block, count);
}

// Every match is as short as can be, and overlaps its source.
bytes shortest_sequences(std::size_t count) {
    parsed_block parsed{{{2, 3, 2}}, to_bytes("ab")};
    parsed.sequences.resize((default_block_size - 2) / 3, {0, 3, 2});
    return repeated(planes_of(parsed).payload(), parsed.expand(), count);
}

// The long column comes ever earlier, and then starts over.
bytes moving_columns(std::size_t count) {
    constexpr std::size_t places = 40;
    frame_builder frame;
    for (std::size_t i = 0; i < count; ++i) {
        const scripted_block block = late_column(default_block_size, 1300 * (places - i % places));
        frame.coded(block.payload, block.content);
    }
    return frame.finish();
}

// Each segment has the fixed part of a budget to itself.
bytes shortest_segments(std::size_t count) {
    constexpr std::size_t size = 4096;
    constexpr std::size_t segments = default_block_size / size;
    const scripted_block each = most_columns(size);
    return repeated(join_segments(std::vector(segments, segment_fields{size, each.payload})),
                    copies_of(each.content, segments), count);
}

// The count is of frames or blocks.
std::optional<bytes> valid_input(const std::string& kind, std::size_t count) {
    if (kind == "empty-frames") return empty_frames(count);
    if (kind == "one-byte-blocks") return one_byte_blocks(count);
    if (kind == "most-sections") return most_sections(count);
    if (kind == "shortest-sequences") return shortest_sequences(count);
    if (kind == "widest-records") return repeated(busiest_records(256, 960, true), count);
    if (kind == "fewest-records") return repeated(busiest_records(40, 32, false), count);
    if (kind == "deepest-numbers") return repeated(deepest_numbers(default_block_size), count);
    if (kind == "longest-numbers") return repeated(longest_numbers(default_block_size), count);
    if (kind == "most-columns") return repeated(most_columns(default_block_size), count);
    if (kind == "widest-decimals") return repeated(widest_decimals(default_block_size), count);
    if (kind == "moving-columns") return moving_columns(count);
    if (kind == "emptiest-columns") return repeated(emptiest_columns(), count);
    if (kind == "shortest-segments") return shortest_segments(count);
    if (kind == "one-byte-pieces") return in_pieces({bytes(1), bytes(1)}, 10000, count);
    if (kind == "most-piece-tables") return in_pieces(busiest_piece(160), 1024, count);
    if (kind == "most-piece-sequences") return in_pieces(busiest_piece(default_block_size), 1, count);
    return std::nullopt;
}

// Here and for forgeries, the count is of bytes.
std::optional<bytes> worst_content(const std::string& kind, std::size_t count) {
    if (kind == "runs") return broken_periods(count, 1);
    if (kind == "short-periods") return broken_periods(count, 7);
    if (kind == "shared-prefixes") return shared_prefixes(count);
    if (kind == "two-letters") return two_letters(count);
    if (kind == "short-words") return short_words(count);
    if (kind == "drifting-records") return drifting_records(count);
    if (kind == "one-line") return digit_table(count, count);
    if (kind == "longest-table") return digit_table(count, 40);
    if (kind == "widest-table") return digit_table(count, count / 40 + 1);
    if (kind == "new-templates") return passing_templates(count, 1);
    if (kind == "paired-templates") return passing_templates(count, 2);
    if (kind == "mixed-cells") return mixed_cells(count);
    if (kind == "related-decimals") return related_decimals(count);
    if (kind == "pooled-numbers") return pooled_numbers(count);
    if (kind == "changing-kinds") return changing_kinds(count, default_block_size);
    return std::nullopt;
}

std::optional<bytes> forgery(const std::string& kind, std::size_t count) {
    if (kind == "noise") return noise(count);
    if (kind == "overlapping-blocks") return overlapping_blocks(count);
    if (kind == "overlapping-ends") return overlapping_ends(count);
    if (kind == "unplaceable-blocks") return unplaceable_blocks(count);
    if (kind == "failing-blocks") return failing_blocks(count);
    if (kind == "cut-frames") return cut_frames(count);
    return std::nullopt;
}

bytes hostile_input(const std::string& kind, std::size_t count) {
    for (const auto make : {valid_input, worst_content, forgery}) {
        if (std::optional<bytes> input = make(kind, count)) return std::move(*input);
    }
    throw std::invalid_argument("no such kind: " + kind);
}

}  // namespace
}  // namespace hufflow::test

int main(int argc, char** argv) try {
    if (argc != 3) throw std::invalid_argument("give a kind that bench/hostile.sh names, and a count");
    const auto input = hufflow::test::hostile_input(argv[1], std::stoul(argv[2]));
    return std::cout.write(reinterpret_cast<const char*>(input.data()), std::ssize(input)).flush() ? 0 : 1;
} catch (const std::exception& problem) {
    std::cerr << "write_hostile: " << problem.what() << '\n';
    return 1;
}
