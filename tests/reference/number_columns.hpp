// "Columns of numbers" of docs/format.md.
#pragma once

#include "pools.hpp"

namespace hufflow::reference {

using number_column = std::vector<std::uint64_t>;

/// Reads all the roots of one script.
class number_column_reader {
public:
    number_column_reader(pool_set& pools, block_outline& outline) : pools_(pools), outline_(outline) {}

    number_column root(std::uint64_t n);

    /// The same, where each number must be below `limit`.
    number_column root_below(std::uint64_t n, std::uint64_t limit, const char* rule);

private:
    number_column part(std::size_t n, std::size_t parent_depth);
    number_column after_step(std::uint64_t step, std::size_t n, std::size_t depth);
    number_column tokens(std::size_t n);
    number_column deltas(std::size_t n, std::size_t depth);
    number_column from_dictionary(std::size_t n, std::size_t depth);
    number_column sparse_or_runs(bool is_runs, std::size_t n, std::size_t depth);
    number_column floats(std::size_t n, std::size_t depth);
    number_column sum(std::size_t n, std::size_t depth);
    number_column earlier(std::size_t n);

    pool_set& pools_;
    block_outline& outline_;
    std::vector<number_column> roots_;  // one for each that was not empty, but empty unless it was kept
};

}  // namespace hufflow::reference
