// Input that is made to waste a recovery's time. bench/hostile.sh uses it too.
#pragma once

#include "support/frame_builder.hpp"

#include <hufflow/hufflow.hpp>

namespace hufflow::test {

/// A record header whose guard and check are arbitrary.
inline void append_false_header(bytes& to, unsigned kind, std::size_t original_size,
                                std::size_t payload_size) {
    append_integer(to, to.size() * 0x9E3779B97F4A7C15 >> 16, 6);
    append_integer(to, (original_size - 1) | std::uint64_t{payload_size} << 22 | std::uint64_t{kind} << 45,
                   6);
}

/// The few bytes that decode to the largest block.
inline bytes largest_block_payload() {
    const bytes frame = compress(bytes(max_block_size), {.level = 3, .block_size = max_block_size});
    const std::size_t size =
        std::to_integer<std::size_t>(frame[20]) >> 6 | std::to_integer<std::size_t>(frame[21]) << 2;
    return {&frame[24], &frame[24 + size]};
}

/// Headers back to back, each of a large stored block that ends at another of them.
inline bytes overlapping_blocks(std::size_t size) {
    constexpr std::size_t block_size = 12 << 12;
    bytes forged;
    while (forged.size() < size)
        append_false_header(forged, frame_builder::stored_kind, block_size, block_size);
    return forged;
}

/// Short runs of blocks that decode but fit no offset, so that each invites a whole search.
inline bytes unplaceable_blocks(std::size_t size) {
    bytes forged = frame_builder().stored(bytes(1)).finish();
    forged.resize(25);
    while (forged.size() < size) {
        for (unsigned block = 0; block < 3; ++block) {
            append_false_header(forged, frame_builder::stored_kind, 8, 8);
            append_integer(forged, ~forged.size(), 8);
        }
        forged.push_back(std::byte{0xFF});
    }
    return forged;
}

/// A frame with good guards, whose tiny blocks each decode to 4 MiB and then fail their checks.
inline bytes failing_blocks(std::size_t size) {
    const bytes payload = largest_block_payload();
    frame_builder frame;
    for (std::size_t used = 0; used < size; used += 12 + payload.size()) {
        frame.block(frame_builder::coded_kind, payload, max_block_size, 1);
    }
    return frame.finish();
}

/// Frames that are each cut inside a block that claims to hold all those that follow it.
inline bytes cut_frames(std::size_t size) {
    bytes frame = frame_builder().stored(bytes(max_block_size)).finish();
    frame.resize(30);
    bytes forged;
    while (forged.size() < size) append(forged, frame);
    return forged;
}

/// Headers of end records back to back, each with a large payload that ends in its footer.
inline bytes overlapping_ends(std::size_t size) {
    bytes forged;
    while (forged.size() < size) append_false_header(forged, frame_builder::end_kind, 1, 96'000);
    return forged;
}

}  // namespace hufflow::test
