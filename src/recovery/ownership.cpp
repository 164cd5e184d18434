// The part of the searcher that tells whose a record is, once its position is known.
#include "recovery/locator.hpp"
#include "recovery/proof.hpp"
#include "recovery/search.hpp"

namespace hufflow::recovery {
namespace {

resumption in_other_frame(resumption found) {
    found.what = resumption::kind::other_frame;
    return found;
}

}  // namespace

std::optional<resumption> searcher::by_index(resumption found, const closing& ahead) {
    found.listed_by = ahead.offset;
    const auto block = medium_.record_at(found.offset);
    if (from_.frame && block && block->has_guard(*from_.frame, found.at)) return by_order(found);
    const bool is_outer_end = ahead.ends_input() && !(from_.is_in_frame && ahead.end() == from_.offset);
    const bool is_foreign = ahead.is_foreign_to(from_);
    if (!is_outer_end && !is_own(&ahead, found.offset) && !may_be_outer(found.offset)) return std::nullopt;
    return is_foreign ? in_other_frame(found) : by_order(found);
}

/// `found` is the block that the opening record begins, or the one just before it.
std::optional<resumption> searcher::by_opening(const resumption& found, const record& opening) {
    const position at = opening.opened_at.value_or(position{});
    if (const closing* ahead = closings_.ahead_of(found.offset, from_)) {
        const bool is_in_place =
            at.frame_offset <= opening.offset && ahead->frame_start() == opening.offset - at.frame_offset;
        if (is_in_place || ahead->after(at.previous_check) == at || ahead->after(opening.claims.check))
            return by_index(found, *ahead);
    }
    if (from_.frame && opening.has_guard(*from_.frame, at)) return by_order(found);
    if (!from_.is_in_frame || from_.frame) {
        return may_be_other_frame(found.offset) ? std::optional(in_other_frame(found)) : std::nullopt;
    }
    const auto ordered = may_be_outer(found.offset) ? by_order(found) : std::nullopt;
    if (!ordered || standing_at(found.offset) == standing::outer) return ordered;
    return ordered->what == resumption::kind::same_frame && is_likely_gap(*ordered) ? ordered : std::nullopt;
}

std::optional<resumption> searcher::by_check(locator& pair, const record& first, const position& at) {
    if (const auto proved = pair.confirm(at)) return earliest_of(first, *proved);
    const resumption placed = earliest_of(first, at);
    const auto block = medium_.record_at(placed.offset);
    const bool is_too_large = from_.frame && block && block->original_size() > from_.frame->block_size;
    const auto found = is_too_large ? in_other_frame(placed) : by_order(placed);
    if (!found || !from_.is_in_frame || standing_at(first.offset) == standing::outer) return found;
    const bool may_go_on =
        found->what == resumption::kind::same_frame && !pair.is_refuted() && is_likely_gap(*found);
    return may_go_on ? found : std::nullopt;
}

/// A record that comes too early for the trail's frame is of another, unless that frame goes on.
std::optional<resumption> searcher::by_order(const resumption& found) {
    if (!from_.is_in_frame) return in_other_frame(found);
    if (found.at.content_offset >= from_.reached()) return found;
    if (has_room_for_twin(medium_, from_, found)) return in_other_frame(found);
    const closing* ahead = closings_.ahead_of(found.offset, from_);
    if (is_own(ahead, found.offset) && ahead->starts_before(from_.unproven_from)) return std::nullopt;
    if (is_repeat(found)) return std::nullopt;
    return in_other_frame(found);
}

/// Whether the run leads through the very block that the trail ends with.
bool searcher::is_repeat(const resumption& found) {
    std::uint64_t content_offset = found.at.content_offset;
    for (auto block = medium_.likely_block_at(found.offset); block; block = medium_.hop(*block)) {
        content_offset += block->original_size();
        if (content_offset >= from_.next.content_offset)
            return block->claims.check == from_.next.previous_check;
    }
    return false;
}

/// Whether `ahead` closes the trail's frame, and that frame takes in `offset`.
bool searcher::is_own(const closing* ahead, std::uint64_t offset) const {
    if (ahead == nullptr || !ahead->starts_before(offset)) return false;
    return ahead->continues(from_) || (ahead->ends_input() && !ahead->is_foreign_to(from_));
}

/// Whether the bytes passed over, and a few missing ones, could have held the gap at about the ratio so far.
bool searcher::is_likely_gap(const resumption& found) const {
    constexpr std::uint64_t margin = 4;
    const std::uint64_t ratio = std::max<std::uint64_t>(
        from_.next.content_offset / std::max<std::uint64_t>(from_.next.frame_offset, 1), 1);
    const std::uint64_t gap = (found.at.content_offset - from_.next.content_offset) / margin;
    const std::uint64_t unexplained = gap - std::min<std::uint64_t>(gap, from_.likely_block_size());
    return unexplained / ratio <= found.offset - std::min(found.offset, from_.offset);
}

standing searcher::standing_at(std::uint64_t offset) {
    nesting_.expect(closings_.ahead_of(offset, from_));
    return nesting_.standing_at(offset);
}

/// A frame that is under way is given up only for one that proves itself.
bool searcher::may_be_other_frame(std::uint64_t offset) {
    return from_.is_in_frame ? standing_at(offset) == standing::outer : may_be_outer(offset);
}

}  // namespace hufflow::recovery
