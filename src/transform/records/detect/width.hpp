// Finds the width of a block's records. Most blocks have none, so saying so must take very little time.
#pragma once

#include "transform/records/detect/lags.hpp"

#include <optional>

namespace hufflow::transforms::records {

/// A multiple of `unit`, up to `limit`, which is a multiple of the lag group and within the meter's reach.
/// Gives nothing for a flat array of unrelated numbers, which needs no more than byte planes.
std::optional<unsigned> find_width(const lag_meter& meter, byte_span block, unsigned unit, unsigned limit);

}  // namespace hufflow::transforms::records
