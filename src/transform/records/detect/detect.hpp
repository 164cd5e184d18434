// Finds a block's layout from its bytes and the caller's hints: first the width, then the rows, then the
// fields, and last their predictors.
#pragma once

#include "transform/records/layout.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::records {

/// Sets the grid and the fields, and gives about the bits that the block would take. Gives nothing if it does
/// not look like records.
std::optional<std::uint64_t> detect_layout(const context& job, layout& found);

}  // namespace hufflow::transforms::records
