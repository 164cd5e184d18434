// Finds a block's layout from its bytes and the caller's hints: first the width, then the rows, then the
// fields, and last their predictors.
#pragma once

#include "transform/records/layout.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::records {

struct detection {
    std::uint64_t bits;  ///< About what the block would take.
    bool is_decisive;  ///< The predictors gain clearly, in ways that the byte planes of a flat array cannot.
};

/// Sets the grid and the fields. Gives nothing if the block does not look like records.
std::optional<detection> detect_layout(const context& job, layout& found);

}  // namespace hufflow::transforms::records
