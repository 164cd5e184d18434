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
    /// The probe looks for distant repeats of one window in this many bytes.
    std::size_t window_spacing;
    /// The optimal parse: the candidates that it visits at each position, the length at which it looks no
    /// further, and how often it goes over each window.
    unsigned depth = 0;
    unsigned nice_length = 0;
    unsigned passes = 0;
};

}  // namespace hufflow::transforms::matches
