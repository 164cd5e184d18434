// Cuts input into blocks where its content says, so that an insertion moves the cuts along with the bytes.
#pragma once

#include "base/buffer.hpp"

#include <cstdint>
#include <span>

namespace hufflow::frame {

/// Gathers a full block, and cuts it after the byte of its second half at which a rolling hash is least.
/// Unlike a threshold, the least hash always exists, so no cut is ever forced by position. And two stretches
/// that overlap tend to have the same one, so cuts that a change has moved soon meet the old ones again.
class cutter {
public:
    explicit cutter(std::size_t block_size) noexcept : block_size_(block_size) {}

    /// Fill a prefix of it, and add() its size. Requires !has_block().
    std::span<std::byte> space() { return bytes_.reserve(block_size_).subspan(size_); }
    void add(std::size_t size) noexcept { size_ += size; }

    /// Make all that is held due. After a flush, the last block is at most half full, as no cut one is: that
    /// tells a reader with threads to stop reading ahead.
    void flush() noexcept { due_up_to(block_size_ / 2); }
    void finish() noexcept { due_up_to(block_size_); }

    [[nodiscard]] bool empty() const noexcept { return size_ == 0; }
    [[nodiscard]] bool has_block() const noexcept { return size_ == block_size_ || due_size_ != 0; }

    /// Requires has_block().
    [[nodiscard]] std::span<const std::byte> block() const noexcept;

    /// Drops that many bytes from the front.
    void drop(std::size_t size) noexcept;
    void reset() noexcept { size_ = due_size_ = 0; }

private:
    void due_up_to(std::size_t size) noexcept { due_size_ = empty() ? 0 : size; }

    std::size_t block_size_;
    std::size_t size_ = 0;
    std::size_t due_size_ = 0;  // of the blocks that take out the rest; 0 while more input may join it
    base::buffer bytes_;
};

}  // namespace hufflow::frame
