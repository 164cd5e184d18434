// What coding some counts would cost, without building the code. Integer arithmetic only, since the
// encoder's choices rest on it and must be the same everywhere.
#pragma once

#include "code/byte_code.hpp"

#include <cstdint>

namespace hufflow::code {

struct cost_estimate {
    std::uint32_t total;     ///< The sum of the counts.
    std::uint32_t distinct;  ///< How many of them are positive.
    std::uint32_t bits;  ///< The entropy, raised where a code would be shorter than a bit. 0 for one symbol.
};

/// The sum of the counts is below 2^24.
cost_estimate estimate_cost(const byte_counts& counts);

}  // namespace hufflow::code
