// A block's check proves its offset in its own frame, but not which frame that is. The size of the gap before
// it is known only if no other frame can have ended or begun there.
#pragma once

#include "recovery/closing.hpp"
#include "recovery/resumption.hpp"

namespace hufflow::recovery {

/// Frames that begin with the same block have the same guards and first checks. Only the room that the second
/// takes up gives it away.
bool has_room_for_twin(medium& damaged, const trail& from, const resumption& found);

/// Whether the content offsets of the trail and of `found` give the true size of all that lay between them.
/// `ahead` is the end record beyond `found`, or null.
bool is_gap_proved(medium& damaged, const trail& from, const resumption& found, const closing* ahead);

}  // namespace hufflow::recovery
