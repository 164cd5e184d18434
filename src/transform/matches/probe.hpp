// Judges matches by a parse of a small sample, which meets the words, tags and fields that recur everywhere.
#pragma once

#include "transform/matches/parser.hpp"
#include "transform/matches/repeats.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::matches {

struct forecast {
    byte_prices prices;
    std::uint64_t plain_bits;  ///< Of the block with no transform.
    std::uint64_t bits;        ///< Of the block with matches.
    std::uint64_t low_bits;  ///< The same, if sequences with a recent offset are all alike, and so cost next
                             ///< to nothing.
    std::uint64_t covered;   ///< The share of the sample that lay in matches, in parts of `whole`.
};

/// A block no longer than this is parsed whole.
inline constexpr std::size_t sample_size = 4096;

/// The block is at least `min_parsed_size` long. `trial` is left with the sample's sequences, which for a
/// whole block are those of the level.
forecast probe_sample(const context& job, parser& finder, sequence_list& trial);

}  // namespace hufflow::transforms::matches
