// A run is a chain of records, each starting where the last ends. A compressed file that is stored inside a
// block has runs too, and all their checks pass. Only the way in which a run ends gives it away.
#pragma once

#include "recovery/medium.hpp"

namespace hufflow::recovery {

enum class run_ending : std::uint8_t {
    outgrows_block,  ///< It is too long to lie inside a block.
    ends_input,      ///< With an end record, and at most padding.
    ends_damaged,    ///< The same, but only the header of the end record is sound.
    breaks,          ///< At damage or a cut, which says nothing.
    looks_stored,    ///< An outer frame's record cuts through it, or other data follows its end.
};

struct run {
    run_ending ending = run_ending::breaks;
    std::uint64_t reach = 0;  ///< The offset of the last record that is surely part of it, or of its end.
};

/// A frame further on, as its end record describes it. Its header may be lost.
struct later_frame {
    std::uint64_t start;
    std::uint64_t end_record;
};

/// Follows the run from the frame or block at `start`. No block around it would go beyond `limit`.
/// `is_in_frame` says that an outer frame is known to have begun.
run follow_run(medium& damaged, std::uint64_t start, std::uint64_t limit, bool is_in_frame,
               std::optional<later_frame> later);

}  // namespace hufflow::recovery
