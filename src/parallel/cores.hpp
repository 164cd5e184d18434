#pragma once

namespace hufflow::parallel {

struct thread_count {
    unsigned threads = 1;
    bool may_shrink = false;  // the caller named no count, so fewer threads beat running out of memory

    bool operator==(const thread_count&) const = default;
};

/// What a `threads` parameter stands for. Throws if it is out of range.
thread_count resolve_threads(unsigned requested);

}  // namespace hufflow::parallel
