#pragma once

#include <cstddef>

namespace hufflow::transforms::matches {

/// The first four are the kernels' finders, in their order.
enum class strategy { greedy, lazy_narrow, lazy_medium, lazy_wide, optimal };

/// How hard the search for matches is.
struct effort {
    strategy parse;
    /// The hash table has at most 2^table_bits slots.
    unsigned table_bits;
    /// Where nothing matches, steps grow by a byte for each 2^skip_strength bytes, up to about `long_step`,
    /// which is a power of two. Long steps pass quickly over noise, and may miss where it ends.
    unsigned skip_strength;
    unsigned long_step;
    /// There is no search unless it may save this much of the block's plain cost.
    unsigned min_saving_percent = 0;
    /// The optimal parse: the candidates that it visits at each position, the length at which it looks no
    /// further, and how often it goes over each window.
    unsigned depth = 0;
    unsigned nice_length = 0;
    unsigned passes = 0;
};

}  // namespace hufflow::transforms::matches
