#pragma once

#include "base/assert.hpp"

#include <hufflow/params.hpp>

#include <array>

namespace hufflow::block {

/// The table of transforms checks that it has no more rows than this.
inline constexpr std::size_t max_transforms = 8;

/// Counts original bytes by their transform.
class transform_tally {
public:
    transform_tally() = default;

    transform_tally(transform_kind transform, std::size_t size) noexcept { add(transform, size); }

    /// `transform` has a row in the table.
    void add(transform_kind transform, std::size_t size) noexcept {
        HUFFLOW_ASSERT(static_cast<std::size_t>(transform) < max_transforms);
        bytes_[static_cast<std::size_t>(transform)] += size;
    }

    transform_tally& operator+=(const transform_tally& more) noexcept {
        for (std::size_t i = 0; i < max_transforms; ++i) bytes_[i] += more.bytes_[i];
        return *this;
    }

    [[nodiscard]] std::uint64_t bytes_with(transform_kind transform) const noexcept {
        const auto index = static_cast<std::size_t>(transform);
        return index < max_transforms ? bytes_[index] : 0;
    }

private:
    std::array<std::uint64_t, max_transforms> bytes_{};
};

}  // namespace hufflow::block
