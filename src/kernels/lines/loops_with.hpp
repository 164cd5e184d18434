// The table of loops for one instruction set.
#pragma once

#include "kernels/lines/print.hpp"

namespace hufflow::kernels::lines {

/// `Steps` has no linkage, so neither has any loop that is made from it.
template <class Steps>
constexpr loops loops_with = {
    .count_lines = count_lines<Steps>,
    .split_lines = split_lines<Steps>,
    .split_words = split_words<Steps>,
    .find_cells = find_cells<Steps>,
    .find_values = find_values<Steps>,
    .make_keys = make_keys,
    .are_equal = are_equal,
    .join_lines = join_lines<Steps>,
    .join_literals = join_literals<Steps>,
    .read_decimals = read_decimals<Steps>,
    .rescale = rescale,
    .fit_picture = fit_picture,
    .read_pictures = read_pictures,
    .print = print<Steps>,
    .fill = fill<Steps>,
};

}  // namespace hufflow::kernels::lines
