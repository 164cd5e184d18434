// The part of the searcher that tells whose a record is, once its position is known.
#include "recovery/locator.hpp"
#include "recovery/search.hpp"

namespace hufflow::recovery {

std::optional<resumption> searcher::by_index(const resumption& found, const closing& ahead) {
    const auto block = medium_.record_at(found.offset);
    const bool is_guarded = from_.frame && block && block->has_guard(*from_.frame, found.at);
    if (!is_guarded && !is_own(&ahead, found.offset) && !may_be_outer(found.offset)) return std::nullopt;
    const bool is_foreign = from_.frame && !is_guarded && !ahead.continues(from_);
    return is_foreign ? in_other_frame(found, true) : by_order(found, true);
}

std::optional<resumption> searcher::by_check(locator& pair, const record& first, const position& at) {
    if (const auto proved = pair.confirm(at)) return earliest_of(first, *proved);
    auto found = by_order(earliest_of(first, at), false);
    if (!found || !from_.is_in_frame) return found;
    if (nesting_.standing_at(first.offset) != standing::outer) {
        if (found->what == resumption::kind::other_frame || pair.is_refuted() || !is_likely_gap(*found)) {
            return std::nullopt;
        }
    }
    if (pair.can_confirm() && !is_own(closings_.ahead_of(first.offset, from_), first.offset))
        found->is_exact = false;
    return found;
}

/// A record that comes too early for the trail's frame is of another, unless that frame goes on.
std::optional<resumption> searcher::by_order(const resumption& found, bool knows_frame_offset) {
    if (!from_.is_in_frame) return in_other_frame(found, knows_frame_offset);
    if (found.at.content_offset >= from_.next.content_offset) return found;
    const closing* ahead = closings_.ahead_of(found.offset, from_);
    if (is_own(ahead, found.offset) && (from_.frame || ahead->starts_before(from_.unproven_from))) {
        return std::nullopt;
    }
    if (is_repeat(found)) return std::nullopt;
    return in_other_frame(found, knows_frame_offset);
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

resumption searcher::in_other_frame(resumption found, bool knows_frame_offset) const {
    // Blocks never grow, and few are smaller than their headers.
    const std::uint64_t explained =
        knows_frame_offset ? found.at.frame_offset : header_size + 2 * found.at.content_offset;
    found.what = resumption::kind::other_frame;
    found.is_exact = !from_.is_in_frame && found.offset < from_.offset + explained + smallest_frame;
    return found;
}

/// Whether `ahead` closes the trail's frame, and that frame takes in `offset`.
bool searcher::is_own(const closing* ahead, std::uint64_t offset) const {
    if (ahead == nullptr || !ahead->starts_before(offset)) return false;
    return from_.frame ? ahead->continues(from_) : ahead->ends_input();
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

/// A frame that is under way is given up only for one that proves itself.
bool searcher::may_be_other_frame(std::uint64_t offset) {
    return from_.is_in_frame ? nesting_.standing_at(offset) == standing::outer : may_be_outer(offset);
}

}  // namespace hufflow::recovery
