// What both sides hold before a piece: a dictionary, and the earlier pieces of the block.
#pragma once

#include "base/buffer.hpp"
#include "base/payload_io.hpp"

#include <cstring>

namespace hufflow::pieces {

/// The size of piece that memory is reserved for. With a floor, the first short message sees to all later
/// ones.
constexpr std::size_t room_for(std::size_t size) noexcept {
    return std::max(size, std::size_t{8} << 10);
}

/// Bytes in one array, with a margin on either side into which wide loads and copies may stray.
class history {
public:
    static constexpr std::size_t margin = 64;
    static_assert(margin <= base::buffer::headroom);

    [[nodiscard]] std::uint8_t* data() const noexcept {
        return reinterpret_cast<std::uint8_t*>(bytes_.data());
    }
    [[nodiscard]] std::uint8_t* end() const noexcept { return data() + size_; }
    [[nodiscard]] std::size_t size() const noexcept { return size_; }

    void clear() noexcept { size_ = 0; }

    /// Adds bytes for the caller to fill. The earlier ones may move.
    std::span<std::uint8_t> extend(std::size_t size) {
        bytes_.reserve(room_for(size_ + size) + margin, size_);
        size_ += size;
        return {end() - size, size};
    }

    /// Also clears the margins, so that a search that looks into them finds the same on every run.
    void append(byte_span bytes) {
        std::ranges::copy(bytes, extend(bytes.size()).data());
        std::memset(data() - margin, 0, margin);
        std::memset(end(), 0, margin);
    }

private:
    base::buffer bytes_;
    std::size_t size_ = 0;
};

inline constexpr std::size_t copy_step = 16;

/// Front to back, so the source may lie as little as `copy_step` before the target.
template <std::size_t Size>
void copy_in_steps(std::uint8_t* to, const std::uint8_t* from) noexcept {
    for (std::size_t done = 0; done < Size; done += copy_step) std::memcpy(to + done, from + done, copy_step);
}

/// Overruns both sides by less than `Stride`, or by that much if `size` is 0.
template <std::size_t Stride>
void copy_in_strides(std::uint8_t* to, const std::uint8_t* from, std::size_t size) noexcept {
    copy_in_steps<Stride>(to, from);
    for (std::size_t done = Stride; done < size; done += Stride)
        copy_in_steps<Stride>(to + done, from + done);
}

}  // namespace hufflow::pieces
