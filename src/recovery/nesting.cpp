#include "recovery/nesting.hpp"

namespace hufflow::recovery {

void nesting_judge::restart() {
    run_.reset();
    stored_until_ = 0;
}

// Only a stored block's sizes are beyond chance.
void nesting_judge::pass_over(const record& block) {
    if (block.claims.kind == record_kind::stored && block.offset >= stored_until_)
        stored_until_ = block.end();
}

void nesting_judge::expect(const closing* ahead) {
    const auto start = ahead != nullptr && ahead->ends_input() ? ahead->frame_start() : std::nullopt;
    later_.reset();
    // Bytes that were added to the trail's own frame make it seem to start late.
    if (start && !(from_.frame && ahead->closes(*from_.frame))) later_ = {*start, ahead->offset};
}

standing nesting_judge::standing_at(std::uint64_t offset) {
    if (run_ && offset <= run_->reach) return is_inside_a_record(offset) ? standing::stored : standing_;
    const run found = follow_run(medium_, offset, enclosure_limit(offset), from_.is_in_frame, later_);
    // Inside a payload that a header claims, a run counts as stored unless it proves otherwise.
    const auto escapes = [&](std::uint64_t payload_end) {
        return offset >= payload_end || found.reach > payload_end ||
               (found.ending == run_ending::ends_input && found.reach != payload_end);
    };
    const bool is_free = escapes(stored_until_) && (!from_.is_in_frame || escapes(from_.offset));
    if (!is_free || found.ending == run_ending::looks_stored) {
        standing_ = standing::stored;
    } else {
        standing_ = found.ending == run_ending::breaks ? standing::unproven : standing::outer;
    }
    run_ = found;
    next_record_ = offset;
    searches_ = 0;
    return standing_;
}

// The run's last sure record lies at or beyond `offset`, so the sizes on the way to it are true.
bool nesting_judge::is_inside_a_record(std::uint64_t offset) {
    while (next_record_ < offset) {
        if (medium_.frame_at(next_record_)) {
            next_record_ += header_size;
        } else if (const auto block = medium_.likely_block_at(next_record_)) {
            next_record_ = block->end();
        } else if (const auto found = medium_.record_at(next_record_)) {
            const bool is_block = is_valid_block(found->claims, max_block_size);
            next_record_ = is_block ? found->end() : medium_.input.skip_zeros(found->end());
        } else {
            return false;
        }
    }
    return next_record_ != offset;
}

std::uint64_t nesting_judge::enclosure_limit(std::uint64_t offset) const {
    return offset < from_.offset ? from_.offset : offset + from_.likely_block_size();
}

}  // namespace hufflow::recovery
