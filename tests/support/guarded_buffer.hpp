// Memory that faults on any access past its end, which sanitizers miss when the access is a masked vector
// one.
#pragma once

#include "support/pages.hpp"

#include <algorithm>
#include <cstddef>
#include <new>
#include <span>

namespace hufflow::test {

/// Zero-filled bytes between two inaccessible pages, touching one of them. It converts to a span.
class guarded_buffer {
public:
    enum class edge { end, start };

    explicit guarded_buffer(std::size_t size, edge guarded = edge::end) : size_(size) {
        const std::size_t page = page_size();
        const std::size_t usable = (size + page - 1) / page * page;
        mapped_size_ = usable + 2 * page;
        mapping_ = reserve_pages(mapped_size_);
        if (mapping_ == nullptr) throw std::bad_alloc();
        std::byte* const first = mapping_ + page;
        if (usable != 0 && !open_pages(first, usable)) {
            release_pages(mapping_, mapped_size_);
            throw std::bad_alloc();
        }
        data_ = guarded == edge::end ? first + (usable - size) : first;
    }

    explicit guarded_buffer(std::span<const std::byte> contents, edge guarded = edge::end)
        : guarded_buffer(contents.size(), guarded) {
        std::ranges::copy(contents, data_);
    }

    guarded_buffer(const guarded_buffer&) = delete;
    guarded_buffer& operator=(const guarded_buffer&) = delete;
    ~guarded_buffer() { release_pages(mapping_, mapped_size_); }

    [[nodiscard]] std::byte* data() const noexcept { return data_; }
    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] std::byte* begin() const noexcept { return data_; }
    [[nodiscard]] std::byte* end() const noexcept { return data_ + size_; }
    [[nodiscard]] std::span<std::byte> span() const noexcept { return {data_, size_}; }

private:
    std::byte* mapping_ = nullptr;
    std::size_t mapped_size_ = 0;
    std::byte* data_ = nullptr;
    std::size_t size_;
};

}  // namespace hufflow::test
