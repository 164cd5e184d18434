#pragma once

#include "base/buffer.hpp"
#include "frame/layout.hpp"

#include <hufflow/seek.hpp>

namespace hufflow::frame {

/// Compressed bytes with random access: in memory, where they are never copied, or behind a function.
/// The function is asked for exactly what is wanted, until many small reads in a row lie close together, as
/// they do among tiny frames. From then on it fills a window around them.
class source {
public:
    explicit source(std::span<const std::byte> memory) noexcept : memory_(memory), size_(memory.size()) {}
    source(read_at_function read_at, std::uint64_t size);

    [[nodiscard]] std::uint64_t size() const noexcept { return size_; }

    /// Requires a range inside the source. The span lasts until the next call.
    std::span<const std::byte> read(std::uint64_t offset, std::size_t size);

    header_view read_header(std::uint64_t offset) { return read(offset, header_size).first<header_size>(); }

    /// Makes the next read go to the function, whose last answer may have been wrong.
    void forget() noexcept { window_ = {}; }

private:
    bool fill_window_around(std::uint64_t offset, std::size_t size);

    std::span<const std::byte> memory_;
    read_at_function read_at_;
    std::uint64_t size_;
    base::buffer copy_;
    std::span<const std::byte> window_;  // in copy_
    std::uint64_t window_offset_ = 0;
    std::uint64_t last_offset_ = 0;
    unsigned close_reads_ = 0;  // in a row
};

}  // namespace hufflow::frame
