// What the two halves of the lines transform agree on. docs/format.md has the rules.
#pragma once

#include "kernels/lines/loops.hpp"
#include "transform/stages/columns/format.hpp"

namespace hufflow::transforms::lines {

using columns::number;
using columns::number_span;
using kernels::lines::slice;
using slice_span = std::span<const slice>;

/// How a column of strings is given.
enum class column_kind : std::uint8_t { plain, dictionary, decimals, picture, templates, merge };

/// In the byte after `column_kind::decimals`, above the scale.
inline constexpr unsigned comma_flag = 0x20;
inline constexpr unsigned leasts_flag = 0x40;

inline constexpr unsigned max_nesting = 8;

/// So that every number of that many digits has at most 64 bits.
constexpr unsigned max_places(kernels::lines::alphabet digits) {
    return digits == kernels::lines::alphabet::decimal ? 19 : 16;
}

}  // namespace hufflow::transforms::lines
