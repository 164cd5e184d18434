#pragma once

#include "recovery/medium.hpp"

namespace hufflow::recovery {

/// How far the records have been followed, and what should come next.
struct trail {
    bool is_in_frame = false;
    /// Absent if the frame's header is lost, and with it the use of the guards.
    std::optional<frame_header> frame{};
    /// Its block number and frame offset are estimates, unless a guard or an index has proved them.
    position next{};
    /// Where the next record or frame should be in the input.
    std::uint64_t offset = 0;
    /// Where the bytes that nothing vouches for begin. It is before `offset` after a damaged payload.
    std::uint64_t unproven_from = 0;
    /// The largest original size among the frame's restored blocks.
    std::size_t largest_block = 0;
    /// Where the frame was due to start, before any padding. Absent if the frame before it has no end.
    std::optional<std::uint64_t> start{};
    /// The offset of the end record whose index has placed one of the frame's blocks.
    std::optional<std::uint64_t> listed_by{};
    /// The original bytes that were restored of the block at `offset`, which is in pieces, before the damage
    /// at `unproven_from`.
    std::size_t restored_part = 0;

    /// The content offset before which nothing later in the frame can lie.
    [[nodiscard]] std::uint64_t reached() const { return next.content_offset + restored_part; }

    [[nodiscard]] std::size_t likely_block_size() const {
        if (frame) return frame->block_size;
        return is_full_size(largest_block) ? largest_block : max_block_size;
    }
};

}  // namespace hufflow::recovery
