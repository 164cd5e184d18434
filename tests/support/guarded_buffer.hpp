// Memory that faults on any access past its end, which sanitizers miss when the access is a masked vector
// one.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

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
        const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
        const std::size_t usable = (size + page - 1) / page * page;
        mapped_size_ = usable + 2 * page;
        mapping_ = mmap(nullptr, mapped_size_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (mapping_ == MAP_FAILED) throw std::bad_alloc();
        std::byte* const first = static_cast<std::byte*>(mapping_) + page;
        if (usable != 0 && mprotect(first, usable, PROT_READ | PROT_WRITE) != 0) {
            munmap(mapping_, mapped_size_);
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
    ~guarded_buffer() { munmap(mapping_, mapped_size_); }

    [[nodiscard]] std::byte* data() const noexcept { return data_; }
    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] std::byte* begin() const noexcept { return data_; }
    [[nodiscard]] std::byte* end() const noexcept { return data_ + size_; }
    [[nodiscard]] std::span<std::byte> span() const noexcept { return {data_, size_}; }

private:
    void* mapping_ = nullptr;
    std::size_t mapped_size_ = 0;
    std::byte* data_ = nullptr;
    std::size_t size_;
};

}  // namespace hufflow::test
