#include "recovery/locator.hpp"

namespace hufflow::recovery {
namespace {

constexpr std::uint64_t smallest_record = header_size + 1;
constexpr std::uint64_t first_guard_trials = 64;
constexpr std::uint64_t first_check_trials = 4;

// Each trial is a chance in 2^32 for a wrong block to pass. Beyond this many, a second block must agree.
constexpr std::uint64_t trials_on_one_check = 64;

// The later blocks to ask. One is enough, but it may be damaged.
constexpr unsigned witnesses = 3;

// Two guards give as many bits as a check, but only tell whose block it is.
constexpr std::uint64_t trials_on_two_guards = 1 << 21;

/// XXH3 folds its seed straight into an input of up to 16 bytes, so a changed byte there can make up for a
/// wrong offset. Such a block cannot be found by trial without the word of a later record.
bool pins_its_offset(const record& block) {
    return block.original_size() > 16;
}

}  // namespace

locator::locator(medium& damaged, const trail& from, const record& first, const record& second)
    : medium_(damaged), from_(from), first_(first), second_(second), third_(damaged.hop(second)) {}

std::optional<position> locator::by_index(const closing& ahead) {
    position passed{.frame_offset = 0};
    std::optional<record> block = first_;
    while (block && passed.blocks <= ahead.stride()) {
        if (const auto entry = ahead.after(block->claims.check)) {
            const position at{entry->blocks - passed.blocks, entry->content_offset - passed.content_offset,
                              entry->frame_offset - passed.frame_offset, first_.claims.check};
            const bool is_possible = entry->content_offset >= passed.content_offset + first_.original_size();
            return is_possible && verifies_at(at) ? std::optional(at) : std::nullopt;
        }
        block = medium_.hop(*block);
        if (block) passed = passed.after(block->claims);
    }
    return std::nullopt;
}

std::optional<position> locator::by_guard_after_full_blocks(std::uint64_t effort) {
    if (!from_.frame) return std::nullopt;
    const frame_header& frame = *from_.frame;
    const std::uint64_t most = std::min(most_lost_blocks(), first_guard_trials + effort / budget::guard_cost);
    for (std::uint64_t lost = 0; lost <= most && medium_.effort.spend(budget::guard_cost); ++lost) {
        const position at = after_losing(lost, lost * frame.block_size);
        if (!second_.has_guard(frame, at)) continue;
        if (verifies_under_guard(frame, at) || (lost < first_guard_trials && has_two_guards(frame, at)))
            return at;
    }
    return std::nullopt;
}

std::optional<position> locator::by_guard_after_any_blocks(std::uint64_t effort) {
    if (!from_.frame) return std::nullopt;
    const frame_header& frame = *from_.frame;
    std::uint64_t trials = effort / budget::guard_cost;
    for (std::uint64_t lost = 1; lost <= most_lost_blocks(); ++lost) {
        for (std::uint64_t size = lost; size <= lost * frame.block_size; ++size) {
            if (trials-- == 0 || !medium_.effort.spend(budget::guard_cost)) return std::nullopt;
            const position at = after_losing(lost, size);
            if (second_.has_guard(frame, at) && verifies_under_guard(frame, at)) return at;
        }
    }
    return std::nullopt;
}

std::optional<position> locator::by_check_after_full_blocks(std::uint64_t effort) {
    return by_check(second_probe(), likely_block_size(), effort);
}

std::optional<position> locator::by_check_after_any_blocks(std::uint64_t effort) {
    const auto smallest = smallest_nearby();
    if (!smallest) return by_check(second_probe(), 1, effort);
    const auto at = by_check(*smallest, 1, effort / 2);
    return at ? at : by_check(second_probe(), 1, effort / 2);  // the smallest may be damaged
}

bool locator::fits_later(std::uint64_t effort) {
    const std::size_t block_size = likely_block_size();
    const std::uint64_t trials = first_check_trials + effort / witnesses / budget::hash_cost(block_size);
    std::optional<probe> next = after(second_probe());
    for (unsigned asked = 0; next && asked < witnesses; ++asked, next = after(*next)) {
        if (!medium_.decodes(next->block)) continue;
        for (std::uint64_t lost = 0; lost < trials; ++lost) {
            if (verifies(*next, after_losing(lost, lost * block_size).content_offset)) return true;
        }
    }
    return false;
}

/// Tries frame offsets ever further from the estimate, each with the likely counts of lost blocks.
std::optional<position> locator::confirm(const position& estimate) {
    const std::uint64_t least_offset = after_losing(0, 0).content_offset;
    if (!from_.frame || !third_ || estimate.content_offset < least_offset) return std::nullopt;
    const frame_header& frame = *from_.frame;
    const std::uint64_t size = estimate.content_offset - least_offset;
    const std::uint64_t fewest = (size + frame.block_size - 1) / frame.block_size;
    const std::uint64_t most = size % frame.block_size == 0
                                   ? fewest
                                   : std::min(size, fewest + 16 + std::min(most_lost_blocks(), size / 16));
    const std::uint64_t furthest = size + most * header_size + (second_.offset - from_.unproven_from) +
                                   (from_.offset - std::min(from_.offset, from_.unproven_from));

    std::uint64_t trials =
        std::min(trials_on_two_guards, first_guard_trials + medium_.effort.spare() / budget::guard_cost);
    for (std::uint64_t turn = 0; turn <= 2 * furthest; ++turn) {
        for (std::uint64_t lost = fewest; lost <= most; ++lost) {
            if (trials-- == 0 || !medium_.effort.spend(budget::guard_cost)) return std::nullopt;
            position at = after_losing(lost, size);
            at.frame_offset += turn % 2 == 0 ? turn / 2 : ~(turn / 2);  // 0, -1, 1, -2...
            if (has_two_guards(frame, at)) return at;
        }
    }
    is_refuted_ = size % frame.block_size == 0;  // otherwise only some counts were tried
    return std::nullopt;
}

/// The second block's position, if these blocks lay between the trail's end and the first.
position locator::after_losing(std::uint64_t blocks, std::uint64_t size) const {
    return {from_.next.blocks + blocks + 1, from_.next.content_offset + size + first_.original_size(),
            from_.next.frame_offset + (second_.offset - from_.offset), first_.claims.check};
}

std::uint64_t locator::most_lost_blocks() const {
    return (first_.offset - std::min(first_.offset, from_.offset)) / smallest_record;
}

std::size_t locator::likely_block_size() const {
    for (const std::size_t size : {first_.original_size(), second_.original_size()}) {
        if (is_full_size(size)) return size;
    }
    return from_.frame ? from_.frame->block_size : default_block_size;
}

bool locator::verifies_at(const position& at) {
    return medium_.verifies(second_, at.content_offset, at.previous_check);
}

bool locator::verifies_under_guard(const frame_header& frame, const position& at) {
    if (!verifies_at(at)) return false;
    if (pins_its_offset(second_)) return true;
    const auto next = medium_.record_at(second_.end());
    return next && next->has_guard(frame, at.after(second_.claims));
}

bool locator::has_two_guards(const frame_header& frame, const position& at) const {
    return third_ && second_.has_guard(frame, at) && third_->has_guard(frame, at.after(second_.claims));
}

std::optional<locator::probe> locator::after(const probe& last) {
    const auto block = medium_.hop(last.block);
    if (!block) return std::nullopt;
    return probe{*block, last.block.claims.check, last.lead + last.block.original_size()};
}

/// Nothing unless it is much smaller than the second block.
std::optional<locator::probe> locator::smallest_nearby() {
    constexpr unsigned nearby = 64;
    std::optional<probe> best;
    std::optional<probe> next = after(second_probe());
    for (unsigned hops = 0; next && hops < nearby; ++hops, next = after(*next)) {
        const std::size_t to_beat = (best ? best->block : second_).original_size() / 2;
        if (next->block.original_size() < to_beat && medium_.decodes(next->block)) best = next;
    }
    return best;
}

bool locator::verifies(const probe& tried, std::uint64_t content_offset) {
    return medium_.verifies(tried.block, content_offset + tried.lead, tried.previous_check);
}

bool locator::fits(const probe& tried, std::uint64_t content_offset, std::uint64_t trial) {
    if (!verifies(tried, content_offset)) return false;
    if (tried.lead != 0) return verifies(second_probe(), content_offset);
    if (trial < trials_on_one_check && pins_its_offset(tried.block)) return true;
    std::optional<probe> next = after(tried);
    for (unsigned asked = 0; next && asked < witnesses; ++asked, next = after(*next)) {
        if (verifies(*next, content_offset)) return true;
    }
    return false;
}

/// Counts in steps from the trail's end, and from zero too, in case this is another frame.
std::optional<position> locator::by_check(const probe& tried, std::size_t step, std::uint64_t effort) {
    const std::uint64_t passed = from_.next.content_offset;
    const std::size_t block_size = likely_block_size();
    const std::uint64_t trials =
        first_check_trials + effort / 2 / budget::hash_cost(tried.block.original_size());
    for (std::uint64_t trial = 0; trial < trials && medium_.effort.spend(0); ++trial) {
        const std::uint64_t size = trial * step;
        position at = after_losing((size + block_size - 1) / block_size, size);
        if (fits(tried, at.content_offset, trial)) return at;
        at.content_offset -= passed;
        const bool is_untried = size < passed || passed % step != 0;
        if (is_untried && fits(tried, at.content_offset, trial)) return at;
    }
    return std::nullopt;
}

}  // namespace hufflow::recovery
