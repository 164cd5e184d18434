// Cuts a block into sequences, by the strategy that the level names.
#pragma once

#include "kernels/kernel.hpp"
#include "transform/matches/effort.hpp"
#include "transform/matches/optimal.hpp"
#include "transform/matches/sequences.hpp"

namespace hufflow::transforms::matches {

/// Of a byte, in quarters of a bit.
inline constexpr unsigned highest_price_of_prose = 26;

/// A shorter block is all margin to the finders, and could not pay for their planes.
inline constexpr std::size_t min_parsed_size = 64;

/// What the probe has learnt of a block.
struct block_traits {
    /// About what a byte costs without matches, in quarters of a bit: 4 to 32.
    unsigned literal_price;
    /// In an array of recurring values that are shorter than the usual matches, their size. Or 0.
    unsigned value_size = 0;
    /// Whether much of the block repeats that its sample did not show.
    bool has_hidden_repeats = false;
    /// Whether the sample had next to no matches.
    bool seems_bare = false;
    /// Whether most of the sample lay in matches, nearly all at a recent offset, as in a list of counters.
    bool keeps_offsets = false;
};

/// The shortest match with a new offset that a finder takes, unless the block has a `value_size`.
unsigned usual_shortest(strategy parse, std::size_t block_size, unsigned literal_price);

class parser {
public:
    void parse(const kernels::kernel& kernel, byte_span block, block_traits traits, const effort& level,
               sequence_list& out);

private:
    base::buffer table_;
    optimal_parser optimal_;
};

}  // namespace hufflow::transforms::matches
