#include "recovery/closing.hpp"

#include <utility>

namespace hufflow::recovery {

closing::closing(end_record found, bool is_last)
    : end_record(std::move(found)), by_check_(index.entries), ends_input_(is_last) {
    by_check_.front() = index.end;  // the first entry follows no block
    std::ranges::sort(by_check_, {}, &position::previous_check);
}

std::optional<position> closing::after(std::uint32_t check) const {
    const auto entry = std::ranges::lower_bound(by_check_, check, {}, &position::previous_check);
    if (entry == by_check_.end() || entry->previous_check != check) return std::nullopt;
    return *entry;
}

bool closing::continues(const trail& from) const {
    if (from.start && from.start == frame_start() && !from.frame) return true;
    return from.is_in_frame && ((from.frame && closes(*from.frame)) || from.listed_by == offset ||
                                after(from.next.previous_check));
}

bool closing::is_foreign_to(const trail& from) const {
    if (!from.is_in_frame || continues(from)) return false;
    const bool would_list_trail = stride() == 1 && from.next.content_offset != 0;
    return from.frame || would_list_trail || !starts_before(from.offset);
}

void closing_finder::restart() {
    has_sought_last_ = has_run_out_ = false;
    last_.reset();
    next_.reset();
}

const closing* closing_finder::ahead_of(std::uint64_t offset, const trail& from) {
    if (!std::exchange(has_sought_last_, true)) last_ = find_last();
    const bool may_be_last = last_ && last_->offset >= offset && last_->starts_before(offset);
    if (may_be_last && last_->continues(from)) return &*last_;  // most inputs are one frame, and need no scan
    if (!has_run_out_ && (!next_ || next_->offset < offset)) {
        next_ = find_next(offset, from);
        has_run_out_ = !next_;
    }
    // A frame that has lost bytes seems to take in those before it.
    const bool is_in_next = next_ && (next_->continues(from) || next_->starts_before(offset + 1));
    if (may_be_last && !is_in_next && !last_->is_foreign_to(from)) return &*last_;
    return next_ ? &*next_ : nullptr;
}

std::optional<closing> closing_finder::find_last() {
    auto found = medium_.end_before(medium_.input.skip_zeros_back(medium_.input.size()));
    if (!found) return std::nullopt;
    return closing(std::move(*found), true);
}

/// Passes over the ends of stored files, which other bytes than a frame's mostly follow.
std::optional<closing> closing_finder::find_next(std::uint64_t offset, const trail& from) {
    paged_input& input = medium_.input;
    const auto test = [](frame::header_view bytes) { return may_be_end(bytes); };
    while (const auto place = input.find(offset, input.size(), test)) {
        medium_.effort.earn_by_reaching(*place);
        auto found = medium_.end_at(*place);
        offset = found ? input.skip_zeros(found->end()) : *place + 1;
        if (!found) continue;
        const bool is_last = offset == input.size();
        closing end(std::move(*found), is_last);
        if (is_last || medium_.frame_at(offset) || end.continues(from)) return end;
    }
    return std::nullopt;
}

}  // namespace hufflow::recovery
