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
};

}  // namespace hufflow::recovery
