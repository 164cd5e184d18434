// Finds the repeats that a parse of a small sample cannot show: a duplicated tensor, which recurs once and
// far away, or values drawn from some thousands, which recur everywhere but seldom within the sample.
#pragma once

#include "transform/transform.hpp"

namespace hufflow::transforms::matches {

/// Shares are in parts of this.
inline constexpr std::uint64_t whole = 1024;

struct repeats {
    /// About the share of the block's plain cost that matches would save where whole passages recur.
    std::uint64_t by_long;
    /// The same, for all the matches that a finder would take.
    std::uint64_t by_all;
    /// If the block is an array of recurring values, shorter than a finder's usual matches: their size. Or 0.
    unsigned value_size;
};

/// In quarters of a bit.
struct byte_prices {
    unsigned plain;    ///< Of any byte of the block.
    unsigned literal;  ///< Of those that matches leave, which are the rarer ones.
};

/// The block is longer than 4 KiB.
repeats survey_repeats(const context& job, byte_prices prices, unsigned shortest);

}  // namespace hufflow::transforms::matches
