// Counts to optimal code lengths, for any alphabet and any 64-bit counts.
#include <hufflow/code.hpp>

#include "code/huffman_depths.hpp"
#include "code/package_merge.hpp"

#include <algorithm>
#include <bit>
#include <compare>
#include <limits>
#include <string>

namespace hufflow {
namespace {

// Holds any sum of 64-bit counts. Not every platform has a 128-bit integer.
struct wide_weight {
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    friend wide_weight operator+(wide_weight a, wide_weight b) {
        const std::uint64_t sum = a.low + b.low;
        return {sum, a.high + b.high + (sum < a.low)};
    }
    friend std::strong_ordering operator<=>(wide_weight a, wide_weight b) {
        return a.high != b.high ? a.high <=> b.high : a.low <=> b.low;
    }
};

}  // namespace

template <>
constexpr wide_weight code::infinite_weight<wide_weight>{~std::uint64_t{0}, ~std::uint64_t{0}};

namespace {

// Rarest first. Of equal counts the higher symbol comes first, so it never gets the shorter code.
std::vector<std::size_t> rank_used_symbols(std::span<const std::uint64_t> counts) {
    std::vector<std::size_t> symbols;
    for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
        if (counts[symbol] != 0) symbols.push_back(symbol);
    }
    std::sort(symbols.begin(), symbols.end(), [&](std::size_t a, std::size_t b) {
        return counts[a] != counts[b] ? counts[a] < counts[b] : a > b;
    });
    return symbols;
}

template <class Weight>
std::vector<std::uint8_t> lengths_by_rank(std::span<const std::uint64_t> counts,
                                          std::span<const std::size_t> ranked, unsigned limit) {
    if (ranked.size() < 2) return std::vector<std::uint8_t>(ranked.size(), 1);
    std::vector<Weight> weights(ranked.size());
    std::transform(ranked.begin(), ranked.end(), weights.begin(),
                   [&](std::size_t symbol) { return Weight{counts[symbol]}; });
    std::vector<std::uint8_t> lengths(weights.size());
    std::vector<Weight> scratch(2 * weights.size());
    std::vector<std::size_t> parents(2 * weights.size());
    code::huffman_depths<Weight, std::size_t>(weights, scratch, parents, lengths);
    if (lengths.front() > limit) {
        scratch.resize(code::package_merge_scratch_size(weights.size(), limit));
        code::package_merge<Weight>(weights, limit, scratch, lengths);
    }
    return lengths;
}

}  // namespace

std::vector<std::uint8_t> optimal_lengths(std::span<const std::uint64_t> counts) {
    return optimal_lengths(counts, std::numeric_limits<unsigned>::max());
}

std::vector<std::uint8_t> optimal_lengths(std::span<const std::uint64_t> counts, unsigned max_length) {
    std::vector<std::uint8_t> lengths(counts.size());
    const std::vector<std::size_t> ranked = rank_used_symbols(counts);
    if (ranked.empty()) return lengths;
    const auto least_limit = static_cast<unsigned>(std::bit_width((ranked.size() - 1) | 1));
    if (max_length < least_limit) {
        throw error(errc::bad_parameter, "a length limit of " + std::to_string(max_length) +
                                             " is too low: these counts need at least " +
                                             std::to_string(least_limit));
    }

    // A package weighs less than 256 times the sum of the counts.
    const bool fits_64_bits = counts[ranked.back()] < (std::uint64_t{1} << 56) / ranked.size();
    const std::vector<std::uint8_t> by_rank = fits_64_bits
                                                  ? lengths_by_rank<std::uint64_t>(counts, ranked, max_length)
                                                  : lengths_by_rank<wide_weight>(counts, ranked, max_length);
    for (std::size_t rank = 0; rank < ranked.size(); ++rank) lengths[ranked[rank]] = by_rank[rank];
    return lengths;
}

}  // namespace hufflow
