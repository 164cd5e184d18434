// Judges in a few microseconds whether a block is worth searching for matches.
#pragma once

#include "transform/matches/parser.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::matches {

struct forecast {
    unsigned literal_price;    ///< For the parser.
    std::uint64_t plain_bits;  ///< Of the block with no transform.
    std::uint64_t bits;        ///< Of the block with matches.
    bool is_mostly_matches;    ///< Whether they covered half of the sample.
};

/// A block no longer than this is parsed whole.
inline constexpr std::size_t sample_size = 4096;

/// The block is at least `min_parsed_size` long. `trial` is left with the sample's sequences, which for a
/// whole block are those of the level.
forecast probe_sample(const context& job, parser& finder, sequence_list& trial);

/// Lowers the sample's estimate by what repeats far away, in a block longer than `sample_size`.
std::uint64_t bits_with_distant_repeats(const context& job, const forecast& sampled);

/// About the bits of a block longer than `sample_size`, if each short stretch had a Huffman table for free.
std::uint64_t local_bits(const context& job);

/// Whether some of a block, which is longer than a sample, repeats in long stretches.
bool has_long_repeats(const context& job);

}  // namespace hufflow::transforms::matches
