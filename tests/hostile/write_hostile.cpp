// Writes input that gives a decoder, a finder or a recovery the most work for the least content.
#include "block/codes.hpp"
#include "block/payload_builder.hpp"
#include "block/sequences.hpp"
#include "hostile/records.hpp"
#include "hostile/repeats.hpp"
#include "recovery/forgeries.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/params.hpp>

#include <iostream>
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

bytes hostile_input(const std::string& kind, std::size_t count) {
    if (kind == "empty-frames") return empty_frames(count);
    if (kind == "one-byte-blocks") return one_byte_blocks(count);
    if (kind == "most-sections") return most_sections(count);
    if (kind == "shortest-sequences") return shortest_sequences(count);
    if (kind == "widest-records") return repeated(busiest_records(256, 960, true), count);
    if (kind == "fewest-records") return repeated(busiest_records(40, 32, false), count);
    // For the finders and for recovery, the count is of bytes.
    if (kind == "runs") return broken_periods(count, 1);
    if (kind == "short-periods") return broken_periods(count, 7);
    if (kind == "shared-prefixes") return shared_prefixes(count);
    if (kind == "two-letters") return two_letters(count);
    if (kind == "short-words") return short_words(count);
    if (kind == "drifting-records") return drifting_records(count);
    if (kind == "noise") return noise(count);
    if (kind == "overlapping-blocks") return overlapping_blocks(count);
    if (kind == "overlapping-ends") return overlapping_ends(count);
    if (kind == "unplaceable-blocks") return unplaceable_blocks(count);
    if (kind == "failing-blocks") return failing_blocks(count);
    if (kind == "cut-frames") return cut_frames(count);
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
