// Bit strings that fill each byte from its most significant bit. Both cursors move eight bytes at a time.
#pragma once

#include "base/byte_order.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace hufflow::pieces {

/// The bits that may be put between two drains, or taken between two refills.
inline constexpr unsigned bits_per_step = 56;

/// Needs 8 bytes of room beyond what it has written.
class bit_writer {
public:
    explicit bit_writer(std::uint8_t* start) noexcept : next_(start) {}

    /// Requires bits < 2^count.
    void put(std::uint64_t bits, unsigned count) noexcept {
        held_ = held_ << count | bits;
        count_ += count;
    }

    /// Leaves fewer than 8 bits held.
    void drain() noexcept {
        base::store_ordered<std::uint64_t, true>(next_, held_ << 1 << (63 - count_));
        next_ += count_ / 8;
        count_ %= 8;
    }

    /// Of the drained bytes, the last filled up with zeros.
    [[nodiscard]] std::uint8_t* end() const noexcept { return next_ + (count_ != 0 ? 1 : 0); }

private:
    std::uint8_t* next_;
    std::uint64_t held_ = 0;  // in the low bits
    unsigned count_ = 0;
};

/// It reads no byte outside its string, but goes on past the end with arbitrary bits. So a loop over it needs
/// no check of its own, and the caller compares bits_taken() once.
class bit_reader {
public:
    /// Requires size >= 8.
    bit_reader(const std::uint8_t* start, std::size_t size) noexcept
        : start_(start), last_word_(size - sizeof held_) {}

    /// The address does not depend on the codes taken since the last refill, so the load can start early.
    /// After Fabian Giesen's "Reading bits in far too many ways".
    void refill() noexcept {
        const std::size_t word = std::min(next_, last_word_);
        held_ |=
            base::load_ordered<std::uint64_t, true>(start_ + word) << (8 * (next_ - word) % 64) >> count_;
        next_ += (63 - count_) / 8;
        count_ |= bits_per_step;
    }

    /// Requires count >= 1.
    [[nodiscard]] std::uint64_t peek(unsigned count) const noexcept { return held_ >> (64 - count); }

    void skip(unsigned count) noexcept {
        held_ <<= count;
        count_ -= count;
    }

    std::uint32_t take(unsigned count) noexcept {
        const auto bits = static_cast<std::uint32_t>(peek(count));
        skip(count);
        return bits;
    }

    [[nodiscard]] std::size_t bits_taken() const noexcept { return 8 * next_ - count_; }

private:
    const std::uint8_t* start_;
    std::size_t last_word_;
    std::size_t next_ = 0;
    std::uint64_t held_ = 0;  // in the high bits
    unsigned count_ = 0;
};

}  // namespace hufflow::pieces
