// Finds floats that were once decimals, as ALP does (Afroozeh, Kuffó and Boncz).
#pragma once

#include "transform/stages/columns/format.hpp"

#include <optional>

namespace hufflow::transforms::columns {

/// The digits after the point that suit most of some of `floats`, if most of those have few enough.
std::optional<kernels::numbers::decimal_form> find_decimals(number_span floats, bool is_single);

/// Gives each float's whole number, and what must be added to the bits of the float that the format makes of
/// it.
void split_floats(const kernels::numbers::loops& loops, number_span floats,
                  kernels::numbers::decimal_form form, number* wholes, number* corrections);

}  // namespace hufflow::transforms::columns
