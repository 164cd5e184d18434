#include "recovery/proof.hpp"

namespace hufflow::recovery {
namespace {

/// Whether block headers lead from `offset`, where the position is `at`, to the check that `found` follows.
bool is_bridged(medium& damaged, std::uint64_t offset, position at, const resumption& found) {
    while (at.content_offset < found.at.content_offset) {
        const auto block = offset < found.offset ? damaged.likely_block_at(offset) : std::nullopt;
        if (!block) return false;
        at = at.after(block->claims);
        offset = block->end();
    }
    return at.content_offset == found.at.content_offset && at.previous_check == found.at.previous_check;
}

/// The record's own guard may be damaged, so the next may speak for it.
bool is_guarded(medium& damaged, const frame_header& frame, const resumption& found) {
    auto first = damaged.likely_block_at(found.offset);
    if (!first) first = damaged.record_at(found.offset);
    if (!first) return false;
    if (first->has_guard(frame, found.at)) return true;
    const auto second = damaged.record_at(first->end());
    return second && second->has_guard(frame, found.at.after(first->claims));
}

bool stays_in_frame(medium& damaged, const trail& from, const resumption& found, const closing* ahead) {
    if (has_room_for_twin(damaged, from, found)) return false;
    return (from.frame && is_guarded(damaged, *from.frame, found)) ||
           is_bridged(damaged, from.offset, from.next, found) ||
           (ahead != nullptr && ahead->continues(from) && ahead->starts_before(from.offset + header_size));
}

/// Whether the frame of `found` is the one that was due. Zeros count as padding only if they end just where
/// it starts, since otherwise they are damage, and may cover whole frames.
bool starts_when_due(medium& damaged, const trail& from, const resumption& found, const closing* ahead) {
    const std::uint64_t due = from.start.value_or(from.offset);
    if (found.offset < due + smallest_frame) return true;
    const auto first = damaged.record_at(found.offset);
    const bool knows_frame_offset =
        found.listed_by || found.at.content_offset == 0 || (first && damaged.position_in(*first));
    if (knows_frame_offset) {
        const std::uint64_t start = found.offset - found.at.frame_offset;
        return found.at.frame_offset <= found.offset && (start == due || start == from.offset);
    }
    return (ahead != nullptr && ahead->frame_start() == due) ||
           is_bridged(damaged, due + header_size, {}, found);
}

}  // namespace

bool has_room_for_twin(medium& damaged, const trail& from, const resumption& found) {
    const auto shared = found.at.content_offset == 0 ? damaged.record_at(found.offset) : std::nullopt;
    const std::uint64_t earliest_start =
        from.offset + (shared ? shared->end() - shared->offset : 0) + header_size;
    return found.offset >= earliest_start && found.offset - earliest_start >= found.at.frame_offset;
}

bool is_gap_proved(medium& damaged, const trail& from, const resumption& found, const closing* ahead) {
    if (!from.is_in_frame) return starts_when_due(damaged, from, found, ahead);
    return found.what == resumption::kind::same_frame && stays_in_frame(damaged, from, found, ahead);
}

}  // namespace hufflow::recovery
