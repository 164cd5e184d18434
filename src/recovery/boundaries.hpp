// Frames can be counted off from the input's end, whatever lies before them. Such frames are stored in no
// block, and say nothing about earlier ones. So a search stops where the next of them starts, and a damaged
// frame is judged alike with them and without.
#pragma once

#include "recovery/medium.hpp"

#include <deque>

namespace hufflow::recovery {

class boundaries {
public:
    explicit boundaries(medium& damaged) : medium_(damaged) {}

    /// The first start of such a frame from `offset` on. Requires the whole input in view, and offsets that
    /// never fall.
    std::optional<std::uint64_t> next_from(std::uint64_t offset);

    /// Requires that next_from() has just found one.
    void pass_next() { starts_.pop_front(); }

    void forget_all() { starts_.clear(); }

private:
    void count_back_to(std::uint64_t offset);
    std::optional<std::uint64_t> start_of_frame_before(std::uint64_t offset);

    medium& medium_;
    bool has_counted_ = false;
    std::deque<std::uint64_t> starts_;
};

}  // namespace hufflow::recovery
