#pragma once

#include "base/buffer.hpp"
#include "base/planes.hpp"

namespace hufflow::transforms::matches {

/// Hands out uninitialised arrays from a buffer. Each starts on a cache line, and has five lines to
/// spare after it, which serves as the kernels' margin.
class arena {
public:
    /// For up to `arrays` arrays of `bytes` together.
    arena(base::buffer& memory, std::size_t bytes, std::size_t arrays)
        : next_(memory.reserve(bytes + arrays * plane_stride(1)).data()) {}

    template <class Item>
    Item* take(std::size_t count) {
        auto* const items = reinterpret_cast<Item*>(next_);
        next_ += plane_stride(count * sizeof(Item));
        return items;
    }

private:
    std::byte* next_;
};

}  // namespace hufflow::transforms::matches
