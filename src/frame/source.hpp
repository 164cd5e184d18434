#pragma once

#include "base/buffer.hpp"
#include "frame/layout.hpp"

#include <hufflow/seek.hpp>

namespace hufflow::frame {

/// Compressed bytes with random access: in memory, where they are never copied, or behind a function.
class source {
public:
    explicit source(std::span<const std::byte> memory) noexcept : memory_(memory), size_(memory.size()) {}
    source(read_at_function read_at, std::uint64_t size);

    [[nodiscard]] std::uint64_t size() const noexcept { return size_; }

    /// Requires a range inside the source. The span lasts until the next call.
    std::span<const std::byte> read(std::uint64_t offset, std::size_t size);

    header_view read_header(std::uint64_t offset) { return read(offset, header_size).first<header_size>(); }

private:
    std::span<const std::byte> memory_;
    read_at_function read_at_;
    std::uint64_t size_;
    base::buffer copy_;
};

}  // namespace hufflow::frame
