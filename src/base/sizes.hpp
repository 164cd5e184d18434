#pragma once

#include <cstddef>
#include <cstdint>

namespace hufflow::base {

/// The lesser of a stream's 64-bit count and a size in memory, where size_t may be narrower.
constexpr std::size_t at_most(std::uint64_t count, std::size_t limit) noexcept {
    return count < limit ? static_cast<std::size_t>(count) : limit;
}

}  // namespace hufflow::base
