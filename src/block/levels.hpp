// What each level does. The fields' own comments say what each trades.
#pragma once

#include "entropy/effort.hpp"
#include "transform/transform.hpp"

#include <hufflow/params.hpp>

namespace hufflow::block {

struct effort {
    transforms::effort transforming;
    /// Whether to plan the block both with and without the detected transform.
    bool verifies_transform = false;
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
