// Cuts a block into sequences, by the strategy that the level names.
#pragma once

#include "kernels/kernel.hpp"
#include "transform/matches/effort.hpp"
#include "transform/matches/optimal.hpp"
#include "transform/matches/sequences.hpp"

namespace hufflow::transforms::matches {

/// A shorter block is all margin to the finders, and could not pay for their planes.
inline constexpr std::size_t min_parsed_size = 64;

class parser {
public:
    /// `literal_price` is about what a byte costs without matches, in quarters of a bit: 4 to 32.
    void parse(const kernels::kernel& kernel, byte_span block, unsigned literal_price, const effort& level,
               sequence_list& out);

private:
    base::buffer table_;
    optimal_parser optimal_;
};

}  // namespace hufflow::transforms::matches
