// Chooses a block's layout. Most blocks have no columns of numbers, so saying so must take very little time.
#pragma once

#include "transform/numbers/layout.hpp"

namespace hufflow::transforms::numbers {

/// Gives about the bits that the block would take, or nothing if it does not look like numbers.
std::optional<std::uint64_t> detect_layout(const context& job, layout& found);

}  // namespace hufflow::transforms::numbers
