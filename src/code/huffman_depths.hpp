// Huffman's algorithm on ascending weights. Inner nodes arise in ascending order too, so two queues replace
// the heap (van Leeuwen). Taking the leaf on a tie keeps the tree shallowest.
#pragma once

#include "code/package_merge.hpp"

namespace hufflow::code {

/// Sets `lengths[i]` for `weights[i]`, with no limit. There are `n` weights, two or more, whose sum is below
/// `infinite_weight`. `nodes` and `parents` are scratch, of `2n` entries each.
template <class Weight, class Index>
void huffman_depths(std::span<const Weight> weights, std::span<Weight> nodes, std::span<Index> parents,
                    std::span<std::uint8_t> lengths) {
    // The leaves, an end mark, and then the inner nodes.
    const std::size_t n = weights.size();
    const std::size_t root = 2 * n - 1;
    std::ranges::copy(weights, nodes.begin());
    std::fill_n(&nodes[n], n, infinite_weight<Weight>);

    std::size_t next_leaf = 0;
    std::size_t next_inner = n + 1;
    for (std::size_t parent = n + 1; parent <= root; ++parent) {
        // Both fronts get the parent, which saves a branch. The one that stays will get another.
        const auto adopt_lightest = [&] {
            const Weight leaf = nodes[next_leaf];
            const Weight inner = nodes[next_inner];
            parents[next_leaf] = parents[next_inner] = static_cast<Index>(parent);
            next_leaf += static_cast<std::size_t>(leaf <= inner);
            next_inner += static_cast<std::size_t>(inner < leaf);
            return std::min(leaf, inner);
        };
        const Weight lighter = adopt_lightest();
        nodes[parent] = lighter + adopt_lightest();
    }

    // Depths replace the parents. One of d takes a total weight of Fibonacci(d + 2), so even a 128-bit total
    // keeps it below 185.
    parents[root] = 0;
    for (std::size_t node = root - 1; node > n; --node)
        parents[node] = static_cast<Index>(parents[parents[node]] + 1);
    for (std::size_t leaf = 0; leaf < n; ++leaf)
        lengths[leaf] = static_cast<std::uint8_t>(parents[parents[leaf]] + 1);
}

}  // namespace hufflow::code
