#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <span>

namespace hufflow::base {

/// Uninitialised bytes that start on a cache line. It only grows, and in powers of two, so that blocks
/// of varying sizes soon stop allocating.
class buffer {
public:
    /// Bytes before data() that belong to the buffer, so that headers can be put in front of a payload.
    static constexpr std::size_t headroom = 64;

    /// The first `size` bytes, of which the first `keep` are as they were.
    std::span<std::byte> reserve(std::size_t size, std::size_t keep = 0) {
        if (size > capacity_) grow(std::bit_ceil(std::max(size, alignment)), keep);
        return {data_, size};
    }

    /// Room for `count` items, none of which is kept.
    template <class Item>
    Item* reserve_as(std::size_t count) {
        return reinterpret_cast<Item*>(reserve(count * sizeof(Item)).data());
    }

    [[nodiscard]] std::byte* data() const noexcept { return data_; }

private:
    static constexpr std::size_t alignment = 64;

    // Aligned by hand: the aligned operator new is several times slower, and fragments the heap.
    void grow(std::size_t capacity, std::size_t keep) {
        std::size_t space = capacity + alignment;
        auto storage = std::make_unique_for_overwrite<std::byte[]>(headroom + space);
        void* start = storage.get() + headroom;
        auto* data = static_cast<std::byte*>(std::align(alignment, capacity, start, space));
        std::copy_n(data_, keep, data);
        storage_ = std::move(storage);
        data_ = data;
        capacity_ = capacity;
    }

    std::unique_ptr<std::byte[]> storage_;
    std::byte* data_ = nullptr;
    std::size_t capacity_ = 0;
};

}  // namespace hufflow::base
