// The optimal parse. It takes the block a window at a time: lists its matches, finds the cheapest path at
// the current prices, and learns new prices from that path.
#pragma once

#include "transform/matches/effort.hpp"
#include "transform/matches/paths.hpp"

namespace hufflow::transforms::matches {

class optimal_parser {
public:
    /// As a kernel's finder does.
    void find(const kernels::matches::search& job, const effort& level, kernels::matches::sequence_ends& out);

private:
    base::buffer tree_memory_;
    match_lists matches_;
    path_finder paths_;
};

}  // namespace hufflow::transforms::matches
