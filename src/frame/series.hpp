// A series of linked frames, as specified in docs/format.md. The tag of each holds its own name and that of
// the frame before it, and nothing else depends on its place, so a change to one frame reaches only the next.
#pragma once

#include "frame/layout.hpp"

#include <algorithm>
#include <utility>

namespace hufflow::frame {

/// What a frame's tag says of its series. A name is never 0, which stands for none.
struct series_link {
    std::uint16_t previous = 0;
    std::uint16_t own = 0;  ///< None in the frame that closes a series.

    static series_link of(const frame_header& frame) noexcept {
        if (!frame.is_linked) return {};
        return {static_cast<std::uint16_t>(frame.tag), static_cast<std::uint16_t>(frame.tag >> 16)};
    }

    [[nodiscard]] std::uint32_t tag() const noexcept { return std::uint32_t{own} << 16 | previous; }
};

/// Follows frames from the front.
class series {
public:
    /// Whether a frame must follow the latest.
    [[nodiscard]] bool is_open() const noexcept { return latest_ != 0; }

    /// Returns whether the frame may stand here.
    bool pass(const frame_header& frame) noexcept {
        const series_link next = series_link::of(frame);
        return std::exchange(latest_, next.own) == next.previous;
    }

    [[nodiscard]] series_link next_link(std::uint32_t first_hash) const noexcept {
        return {latest_, std::max<std::uint16_t>(1, static_cast<std::uint16_t>(first_hash >> 16))};
    }
    [[nodiscard]] series_link closing_link() const noexcept { return {latest_, 0}; }

private:
    std::uint16_t latest_ = 0;
};

}  // namespace hufflow::frame
