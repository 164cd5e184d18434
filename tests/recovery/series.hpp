// A file of several frames, damage that may cross from one to the next, and the judging of every claim
// that a recovery makes about it.
#pragma once

#include "recovery/specimen.hpp"

namespace hufflow::test {

struct series {
    struct frame {
        std::size_t start;  ///< In `compressed`.
        std::size_t end_record;
        std::size_t end;
        std::size_t content_offset;
        std::size_t size;
    };

    void add(const specimen& next, std::size_t padding = 0);

    bytes original;
    bytes compressed;
    bool has_twins = false;  ///< Frames that start with the same block.
    std::vector<frame> frames;
    std::vector<specimen::block> blocks;  ///< With their offsets in the whole file and the whole original.
};

/// Two to four frames, from one block to a few dozen. Some are flushed, and some start alike.
series random_series(choices& choose);

/// Two or three spots, mostly where frames and records begin and end. They rise and do not overlap.
std::vector<spot> random_spots(choices& choose, const series& sound);

/// Whether the pieces are blocks of `sound`, in order, with gaps of just the size that an exact range or
/// the lack of a range claims, and of at least the size of the zeros elsewhere.
bool claims_hold(const series& sound, const std::vector<spot>& spots, const recovered& result);

/// Blocks that did not come back, though no spot touched them.
struct side_losses {
    std::size_t all = 0;
    /// Without the frames that damage cuts off from both ends of the file. They may be taken for stored
    /// files.
    std::size_t anchored = 0;
};

side_losses count_side_losses(const series& sound, const std::vector<spot>& spots, const recovered& result);

/// Whether `longer` has every piece of `result` at the same offset, and then the blocks of `appended`.
bool extends(const recovered& longer, const recovered& result, const specimen& appended);

}  // namespace hufflow::test
