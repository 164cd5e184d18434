#include "recovery/closing.hpp"

#include "base/byte_order.hpp"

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

const closing* closing_finder::ahead_of(std::uint64_t offset, const trail& from) {
    if (!std::exchange(has_sought_last_, true)) last_ = find_last();
    // Most inputs are one frame, and need no scan.
    if (last_ && last_->offset >= offset && last_->starts_before(offset)) return &*last_;
    if (!has_run_out_ && (!next_ || next_->offset < offset)) {
        next_ = find_next(offset, from);
        has_run_out_ = !next_;
    }
    return next_ ? &*next_ : nullptr;
}

std::optional<closing> closing_finder::find_last() {
    const std::uint64_t size = medium_.input.size();
    if (size < frame::footer_size) return std::nullopt;
    const auto footer = medium_.input.read(size - frame::footer_size, frame::footer_size);
    const std::size_t length =
        header_size + frame::payload_size_in(base::load_ordered<std::uint32_t>(footer.data()));
    auto found = length <= size ? medium_.end_at(size - length) : std::nullopt;
    if (!found || found->end() != size) return std::nullopt;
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
        if (is_last || medium_.frame_at(offset) || (from.frame && found->closes(*from.frame))) {
            return closing(std::move(*found), is_last);
        }
    }
    return std::nullopt;
}

}  // namespace hufflow::recovery
