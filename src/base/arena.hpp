#pragma once

#include "base/buffer.hpp"

#include <vector>

namespace hufflow::base {

/// A stack of uninitialised arrays that never move, for work whose needs show only as it goes. The memory is
/// kept, so blocks that are alike soon stop allocating.
class arena {
public:
    /// Bytes after each array that vector loops may read and overwrite.
    static constexpr std::size_t margin = 128;

    struct position {
        std::size_t chunk = 0;
        std::size_t used = 0;
    };

    /// Gives back all that was taken in its lifetime.
    class scope {
    public:
        explicit scope(arena& memory) : memory_(memory), start_(memory.top_) {}
        scope(const scope&) = delete;
        scope& operator=(const scope&) = delete;
        ~scope() { memory_.top_ = start_; }

    private:
        arena& memory_;
        position start_;
    };

    /// The array starts on a cache line.
    template <class Item>
    std::span<Item> take(std::size_t count) {
        // NOLINTNEXTLINE(bugprone-sizeof-expression): an item may be a pointer
        const std::size_t size = (count * sizeof(Item) + margin + 63) / 64 * 64;
        if (top_.chunk >= chunks_.size() || size > chunks_[top_.chunk].size - top_.used) move_on(size);
        std::byte* const start = chunks_[top_.chunk].memory.data() + top_.used;
        top_.used += size;
        return {reinterpret_cast<Item*>(start), count};
    }

    template <class Item>
    std::span<Item> take_filled(std::size_t count, Item value) {
        const std::span<Item> items = take<Item>(count);
        std::fill_n(items.data(), count, value);
        return items;
    }

    [[nodiscard]] position top() const { return top_; }
    void return_to(position earlier) { top_ = earlier; }
    void clear() { top_ = {}; }

private:
    static constexpr std::size_t least_chunk_size = std::size_t{1} << 18;

    struct chunk {
        buffer memory;
        std::size_t size = 0;
    };

    // Nothing above the top is in use, so a chunk there that is too small can be replaced. Those after it go
    // too, or blocks that each need a long array at another place would leave a large chunk at every place.
    void move_on(std::size_t size) {
        const std::size_t next = top_.chunk + (top_.used != 0 ? 1 : 0);
        if (next == chunks_.size() || chunks_[next].size < size) {
            chunks_.resize(next);
            chunk& room = chunks_.emplace_back();
            room.size = room.memory.reserve(std::bit_ceil(std::max(size, least_chunk_size))).size();
        }
        top_ = {next, 0};
    }

    std::vector<chunk> chunks_;
    position top_;
};

}  // namespace hufflow::base
