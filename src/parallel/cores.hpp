#pragma once

#include <cstddef>
#include <cstdint>

namespace hufflow::parallel {

inline constexpr std::uint64_t no_memory_limit = UINT64_MAX;

/// The memory that a thread may need, in blocks, with its share of those in flight. Each is rounded up from
/// the hungriest level's peak. Too little gets the process killed, and too much leaves cores idle.
inline constexpr unsigned blocks_to_encode = 80;
inline constexpr unsigned blocks_to_decode = 16;

struct thread_count {
    unsigned threads = 1;
    bool may_shrink = false;  // the caller named no count, so fewer threads beat running out of memory
    /// Past this the process is killed, and no allocation fails to warn it. A named count has none.
    std::uint64_t memory_limit = no_memory_limit;

    /// As many of the threads as fit in the limit, and at least one.
    [[nodiscard]] unsigned fitting(std::size_t block_size, unsigned blocks_per_thread) const noexcept;

    bool operator==(const thread_count&) const = default;
};

/// What a `threads` parameter stands for. Throws if it is out of range.
thread_count resolve_threads(unsigned requested);

}  // namespace hufflow::parallel
