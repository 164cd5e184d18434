// A column's dictionary.
#pragma once

#include "base/arena.hpp"
#include "transform/stages/columns/format.hpp"

namespace hufflow::transforms::columns {

/// Lists the distinct values in the order of first use, in `memory`, and writes each value's index. Gives
/// none if they are more than `most`, or if the start of the column shows that they will be, or if they were
/// made to collide.
std::span<number> list_distinct(number_span values, std::size_t most, std::span<number> indexes,
                                base::arena& memory);

/// About how many values equal an earlier one. It misses a few, but is quicker than listing them.
std::size_t count_repeats(number_span values, base::arena& memory);

/// Puts the entries in signed order, and changes the indexes to suit.
void sort_entries(const kernels::numbers::loops& loops, std::span<number> entries, std::span<number> indexes,
                  base::arena& memory);

/// Whether `distinct` among the first `seen` of `count` values is too many for them to be drawn from a pool
/// of half that count. Such a pool would give about seen^2 / count repeats.
constexpr bool is_too_varied(std::size_t distinct, std::size_t seen, std::size_t count) {
    const std::uint64_t expected = std::uint64_t{seen} * seen / count;
    return expected >= 8 && seen - distinct < expected / 3;
}

}  // namespace hufflow::transforms::columns
