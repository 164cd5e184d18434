// Optimal code lengths under a length limit, by Larmore and Hirschberg's package-merge.
//
// Every depth has a sorted list of items: the symbols (leaves), merged with packages, which are the
// sums of neighbouring pairs in the list one deeper. The 2n - 2 lightest items at depth 1 are the
// optimal choice, and a symbol's length is the number of depths at which that choice holds it.
// Only the packages are stored, since a binary search tells how any list's first items divide.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

namespace hufflow::code {

/// Ends each list, and outweighs every item.
template <class Weight>
inline constexpr Weight infinite_weight = std::numeric_limits<Weight>::max();

namespace detail {

// Both lists hold `n` weights and then an infinite one. A leaf goes before a package of equal weight.
template <class Weight>
std::size_t leaves_among_first(std::size_t items, const Weight* leaves, const Weight* packages,
                               std::size_t n) {
    std::size_t known = items - std::min(items, n);
    for (std::size_t choices = std::min(items, n) - known + 1; choices > 1;) {
        const std::size_t half = choices / 2;
        const std::size_t probe = known + half;
        known = leaves[probe - 1] <= packages[items - probe] ? probe : known;
        choices -= half;
    }
    return known;
}

// Merges the leaves with the packages and writes the sums of the first `count` pairs. Each step of
// a merge waits for the one before, so several strands advance together. They may overlap.
template <class Weight>
void package_pairs(const Weight* leaves, const Weight* packages, std::size_t n, Weight* sums,
                   std::size_t count) {
    constexpr std::size_t strands = 4;
    const std::size_t steps = (count + strands - 1) / strands;
    std::array<std::size_t, strands> first{};
    std::array<std::size_t, strands> next_leaf{};
    for (std::size_t s = 0; s < strands; ++s) {
        first[s] = std::min(s * steps, count - steps);
        next_leaf[s] = leaves_among_first(2 * first[s], leaves, packages, n);
    }
    const auto take = [&](std::size_t item, std::size_t& leaf_index) {
        const Weight leaf = leaves[leaf_index];
        const Weight package = packages[item - leaf_index];
        leaf_index += static_cast<std::size_t>(leaf <= package);
        return std::min(leaf, package);
    };
    for (std::size_t step = 0; step < steps; ++step) {
#pragma GCC unroll 4
        for (std::size_t s = 0; s < strands; ++s) {
            const std::size_t pair = first[s] + step;
            const Weight lighter = take(2 * pair, next_leaf[s]);
            sums[pair] = lighter + take(2 * pair + 1, next_leaf[s]);
        }
    }
}

}  // namespace detail

/// How many weights of scratch `package_merge` needs.
constexpr std::size_t package_merge_scratch_size(std::size_t symbols, unsigned limit) {
    return (symbols + 1) * (std::size_t{limit} + 1);
}

/// Sets `lengths[i]` for `weights[i]`, giving a complete code whose lengths never increase. It is
/// deterministic and allocates nothing. The weights are positive and ascending, there are from 2 to
/// 2^limit of them, `limit` is below 256, and `limit` times their sum is below `infinite_weight`.
template <class Weight>
void package_merge(std::span<const Weight> weights, unsigned limit, std::span<Weight> scratch,
                   std::span<std::uint8_t> lengths) {
    const std::size_t n = weights.size();
    Weight* const leaves = scratch.data();
    const auto packages_at = [&](unsigned depth) { return leaves + depth * (n + 1); };
    std::copy(weights.begin(), weights.end(), leaves);
    leaves[n] = infinite_weight<Weight>;

    std::size_t count = 0;
    for (unsigned depth = limit; depth >= 1; --depth) {
        std::fill(packages_at(depth) + count, packages_at(depth) + n + 1, infinite_weight<Weight>);
        count = (n + count) / 2;
        if (depth > 1) detail::package_pairs(leaves, packages_at(depth), n, packages_at(depth - 1), count);
    }

    std::size_t items = 2 * n - 2;
    for (unsigned depth = 1; depth <= limit; ++depth) {
        const std::size_t chosen = detail::leaves_among_first(items, leaves, packages_at(depth), n);
        std::fill_n(lengths.begin(), chosen, static_cast<std::uint8_t>(depth));
        items = 2 * (items - chosen);
    }
}

}  // namespace hufflow::code
