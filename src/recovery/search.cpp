#include "recovery/search.hpp"

#include "recovery/locator.hpp"
#include "recovery/proof.hpp"

#include <utility>

namespace hufflow::recovery {
namespace {

bool may_be_header(frame::header_view bytes) {
    const record_header claims = frame::claims_of(bytes);
    return may_be_end(bytes) || is_likely_block(claims) || may_be_opening(claims) ||
           frame::try_frame_header(bytes, 0);
}

}  // namespace

std::optional<resumption> searcher::search() {
    paged_input& input = medium_.input;
    look_up_to(boundaries_.next_from(from_.unproven_from).value_or(input.size()));
    if (from_.is_in_frame && from_.offset == input.whole_size()) look_past_boundaries();
    auto found = scan();
    if (found && found->what != resumption::kind::frame_header)
        found->is_exact = is_gap_proved(medium_, from_, *found, closings_.ahead_of(found->offset, from_));
    input.view_up_to(input.whole_size());
    if (found || horizon_ == input.size()) return found;
    boundaries_.pass_next();
    return resumption{resumption::kind::frame_header, horizon_};
}

void searcher::look_up_to(std::uint64_t horizon) {
    if (std::exchange(horizon_, horizon) != horizon) closings_.restart();
    medium_.input.view_up_to(horizon);
}

/// For when a block ends just where the input does, so that the frames at the end are stored in it.
void searcher::look_past_boundaries() {
    boundaries_.forget_all();
    look_up_to(medium_.input.whole_size());
}

std::optional<resumption> searcher::scan() {
    nesting_.restart();
    paged_input& input = medium_.input;
    std::uint64_t offset = from_.unproven_from;
    while (const auto place = input.find(offset, input.size(), may_be_header)) {
        medium_.effort.earn_by_reaching(*place);
        if (const auto found = try_place(*place)) return found;
        offset = *place + 1;
    }
    return std::nullopt;
}

std::optional<resumption> searcher::try_place(std::uint64_t offset) {
    if (const auto frame = medium_.frame_at(offset)) {
        if (!is_outer_frame(*frame)) return std::nullopt;
        return resumption{resumption::kind::frame_header, offset};
    }
    if (const auto first = medium_.likely_block_at(offset)) {
        if (first->opened_at)
            return by_opening({resumption::kind::same_frame, offset, *first->opened_at}, *first);
        if (first->claims.kind == record_kind::stored && first->end() == medium_.input.whole_size())
            look_past_boundaries();
        auto found = try_alone(*first);
        if (!found) found = try_pair(*first);
        if (!found) nesting_.pass_over(*first);
        return found;
    }
    const auto end = medium_.end_at(offset);
    return end ? try_end(*end) : std::nullopt;
}

bool searcher::is_outer_frame(const frame_header& frame) {
    const closing* ahead = closings_.ahead_of(frame.start, from_);
    const bool has_end = ahead != nullptr && ahead->closes(frame);
    if (!has_end && is_own(ahead, frame.start)) return false;

    const std::uint64_t headers_of_holder = from_.is_in_frame ? header_size : smallest_frame;
    if (frame.start >= from_.offset && frame.start < from_.offset + headers_of_holder) return true;
    // A writer that was killed after a flush leaves the next frame just where a piece is due.
    if (from_.restored_part != 0 && frame.start < from_.unproven_from + frame::min_piece_header_size)
        return true;
    if (may_be_other_frame(frame.start)) return true;
    // A damaged frame is known by its end.
    if (!has_end || ahead->end() == from_.offset) return false;
    return ahead->ends_input() || ahead->offset > nesting_.enclosure_limit(frame.start) + max_block_size;
}

std::optional<resumption> searcher::try_end(const end_record& end) {
    const resumption found{resumption::kind::same_frame, end.offset, end.index.end};
    if (from_.frame) {
        const bool is_ahead = found.at.content_offset >= from_.reached();
        return is_ahead && end.closes(*from_.frame) ? std::optional(found) : std::nullopt;
    }
    const closing* ahead = closings_.ahead_of(end.offset, from_);
    return ahead != nullptr && ahead->offset == end.offset ? by_index(found, *ahead) : std::nullopt;
}

/// A block needs no neighbour if it is the one expected, the first of its frame, or in the index.
std::optional<resumption> searcher::try_alone(const record& block) {
    const position& next = from_.next;
    if (from_.frame && block.has_guard(*from_.frame, next) &&
        medium_.verifies(block, next.content_offset, next.previous_check)) {
        return resumption{resumption::kind::same_frame, block.offset, next};
    }
    if (!from_.is_in_frame && block.offset < from_.offset + smallest_frame) {
        const auto tag = medium_.tag_from(block);
        if (tag && (block.offset == from_.offset + header_size || may_be_outer(block.offset))) {
            return resumption{resumption::kind::other_frame, block.offset, {.previous_check = *tag}};
        }
    }
    const closing* ahead = closings_.ahead_of(block.offset, from_);
    const auto after = ahead != nullptr ? ahead->after(block.claims.check) : std::nullopt;
    const auto at = after ? step_back(block, *after) : std::nullopt;
    if (!at) return std::nullopt;
    return by_index({resumption::kind::same_frame, block.offset, *at}, *ahead);
}

std::optional<resumption> searcher::try_pair(const record& first) {
    const auto second = medium_.likely_block_at(first.end());
    if (second && second->opened_at) {
        const auto at = step_back(first, *second->opened_at);
        return at ? by_opening({resumption::kind::same_frame, first.offset, *at}, *second) : std::nullopt;
    }
    if (!second || !medium_.is_true_pair(first, *second)) return std::nullopt;
    const position& next = from_.next;
    if (from_.is_in_frame && medium_.verifies(first, next.content_offset, next.previous_check)) {
        return resumption{resumption::kind::same_frame, first.offset, next};
    }
    locator pair(medium_, from_, first, *second);
    if (const auto at = pair.by_guard_after_full_blocks(0)) return earliest_of(first, *at);
    if (const closing* ahead = closings_.ahead_of(first.offset, from_)) {
        if (const auto at = pair.by_index(*ahead)) return by_index(earliest_of(first, *at), *ahead);
        if (is_own(ahead, first.offset) && ahead->stride() == 1) return std::nullopt;  // it lists every block
    }
    return may_be_outer(first.offset) ? try_at_length(pair, first) : std::nullopt;
}

/// No way is best for all blocks, so they take turns, with ever more effort.
std::optional<resumption> searcher::try_at_length(locator& pair, const record& first) {
    // A search fails if its block is damaged. If several fail in one run, so will the rest.
    constexpr unsigned most_long_searches = 3;
    constexpr unsigned shares = 5;

    // With no third block, a late find would have no witness, and may be chance.
    constexpr std::uint64_t most_for_two_blocks = 1 << 26;
    std::uint64_t most = nesting_.count_search() < most_long_searches ? medium_.effort.spare() / shares : 0;
    if (!pair.has_third()) most = std::min(most, most_for_two_blocks);
    for (std::uint64_t step = 1 << 20;; step *= 8) {
        const std::uint64_t effort = 2 * step > most ? most : step;
        auto at = pair.by_guard_after_full_blocks(effort);
        if (!at) at = pair.by_guard_after_any_blocks(effort);
        if (at) return earliest_of(first, *at);

        at = pair.by_check_after_full_blocks(effort);
        if (!at && pair.fits_later(effort / 4)) return std::nullopt;
        if (!at) at = pair.by_check_after_any_blocks(2 * effort);
        if (at) return by_check(pair, first, *at);
        if (effort == most) return std::nullopt;
    }
}

/// The position of a block from the one after it, if its previous check survives somewhere.
std::optional<position> searcher::step_back(const record& block, const position& after) {
    if (after.content_offset < block.original_size()) return std::nullopt;
    position at{after.blocks - 1, after.content_offset - block.original_size(),
                after.frame_offset - (block.end() - block.offset)};
    const auto fits = [&](std::uint32_t previous_check) {
        at.previous_check = previous_check;
        return medium_.verifies(block, at.content_offset, previous_check);
    };
    if (at.content_offset == 0) {
        const auto tag = medium_.tag_from(block);
        return tag ? std::optional(position{.previous_check = *tag}) : std::nullopt;
    }
    const closing* ahead = closings_.ahead_of(block.offset, from_);
    if (ahead != nullptr && at.blocks % ahead->stride() == 0) {
        const auto& entries = ahead->index.entries;
        const std::uint64_t entry = at.blocks / ahead->stride();
        if (entry < entries.size() && fits(entries[static_cast<std::size_t>(entry)].previous_check))
            return at;
    }
    if (const auto check = medium_.closing_mark_before(block.offset); check && fits(*check)) return at;
    const auto damaged_header = medium_.record_at(from_.offset);
    return damaged_header && fits(damaged_header->claims.check) ? std::optional(at) : std::nullopt;
}

resumption searcher::earliest_of(const record& first, const position& at_second) {
    const auto at_first = step_back(first, at_second);
    return {resumption::kind::same_frame, at_first ? first.offset : first.end(),
            at_first.value_or(at_second)};
}

}  // namespace hufflow::recovery
