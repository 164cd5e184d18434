// What each level does. The fields' own comments say what each trades.
#pragma once

#include "entropy/effort.hpp"
#include "transform/transform.hpp"

#include <hufflow/params.hpp>

namespace hufflow::block {

/// How hard the chooser tries.
struct choosing_effort {
    /// After the most promising transform, another is planned if its low end is under this share of the best
    /// size so far. 0: none is. Above 100 it allows for low ends that are too high.
    unsigned reach_percent = 0;
    /// How much it asks of each transform's `min_saving`.
    unsigned min_saving_percent = 100;
    /// More effort is better only on the whole, and a level must not lose to a lower one. So a transform is
    /// also tried at one of these lower levels' efforts, if it is not 0. A layout that is detected from a
    /// larger sample may be worse, and an optimal parse may settle on prices that a lazy one avoids.
    int second_detection_level = 0;
    int second_search_level = 0;
    /// Whether segments are tried even where all cells are arrays of one width. It takes twice as long, and
    /// seldom gains 1%.
    bool cuts_uniform_arrays = false;
};

/// A reach within which lies every transform that applies.
inline constexpr unsigned reach_all = 1'000'000;

struct effort {
    transforms::effort transforming;
    choosing_effort choosing{};
    /// For a few long planes.
    entropy_coding::effort coding_bytes;
    /// For the planes of matches, which are short and varied, so that their tables may change more often.
    entropy_coding::effort coding_sequences{};
    /// For a plane from each byte of a record. There may be hundreds, so at the default each must save more.
    entropy_coding::effort coding_fields{};
};

/// Requires a level from `min_level` to `max_level`.
const effort& effort_at(int level);

}  // namespace hufflow::block
