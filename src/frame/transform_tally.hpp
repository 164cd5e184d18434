#pragma once

#include <hufflow/params.hpp>

#include <array>

namespace hufflow::frame {

/// Counts a stream's original bytes by the transform of their block.
class transform_tally {
public:
    /// `transform` is one that this release knows.
    void add(transform_kind transform, std::size_t size) noexcept {
        bytes_[static_cast<std::size_t>(transform)] += size;
    }

    [[nodiscard]] std::uint64_t bytes_with(transform_kind transform) const noexcept {
        const auto index = static_cast<std::size_t>(transform);
        return index < bytes_.size() ? bytes_[index] : 0;
    }

private:
    std::array<std::uint64_t, static_cast<std::size_t>(transform_kind::records) + 1> bytes_{};
};

}  // namespace hufflow::frame
