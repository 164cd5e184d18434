#include "recovery/run.hpp"

#include <array>

namespace hufflow::recovery {
namespace {

constexpr std::uint64_t scan_cost_per_byte = 32;

class run_follower {
public:
    run_follower(medium& damaged, std::uint64_t start, std::optional<later_frame> later)
        : medium_(damaged), start_(start), later_(later), next_(start), reach_(start) {}

    run follow(std::uint64_t limit, bool is_in_frame) {
        while (reach_ <= limit) {
            if (!medium_.effort.spend(budget::decode_cost(0))) return {run_ending::looks_stored, reach_};
            if (medium_.frame_at(next_)) {
                pass_frame_header();
            } else if (const auto end = end_of_frame()) {
                if (const auto ending = pass_end(*end, limit, is_in_frame)) return {*ending, *end};
            } else if (const auto next_frame = beyond_damaged_end()) {
                if (*next_frame >= medium_.input.size()) return {run_ending::ends_damaged, next_};
                reach_ = next_;
                next_ = *next_frame;
            } else if (!pass_block()) {
                // With no frame known, the outer one may show itself anywhere up to the limit.
                const std::uint64_t to = is_in_frame ? std::min(next_ + header_size, limit + 1) : limit + 1;
                return {has_outer_record(reach_ + 1, to) ? run_ending::looks_stored : run_ending::breaks,
                        reach_};
            }
        }
        return {run_ending::outgrows_block, reach_};
    }

private:
    /// Returns nothing if another frame follows.
    std::optional<run_ending> pass_end(std::uint64_t end, std::uint64_t limit, bool is_in_frame) {
        next_ = reach_ = medium_.input.skip_zeros(end);
        const bool is_paid = medium_.effort.spend(scan_cost_per_byte * (next_ - end));
        if (next_ == medium_.input.size()) return run_ending::ends_input;
        if (end > limit) return run_ending::outgrows_block;
        if (is_paid && medium_.frame_at(next_)) return std::nullopt;
        if (later_ && later_->start >= end && later_->start <= next_ && next_ <= later_->end_record) {
            next_ = later_->end_record;
            return std::nullopt;
        }
        return is_in_frame || has_outer_record(end, limit + 1) ? run_ending::looks_stored
                                                               : run_ending::breaks;
    }

    void pass_frame_header() {
        reach_ = next_;
        next_ += header_size;
        blocks_ = 0;
    }

    std::optional<std::uint64_t> end_of_frame() {
        if (const auto found = medium_.end_at(next_)) return found->end();
        const auto found = medium_.record_at(next_);
        const bool is_empty_frame = blocks_ == 0 && found && found->claims == record_header{};
        return is_empty_frame ? std::optional(found->end()) : std::nullopt;
    }

    /// Where the next frame starts or the input ends, if the last block's check leads to an end record's
    /// header.
    std::optional<std::uint64_t> beyond_damaged_end() {
        const auto end = blocks_ != 0 ? medium_.record_at(next_) : std::nullopt;
        if (!end || end->claims.kind != record_kind::end || end->claims.check != last_.claims.check)
            return std::nullopt;
        const std::uint64_t next = medium_.input.skip_zeros(end->end());
        if (!medium_.effort.spend(scan_cost_per_byte * (next - end->end()))) return std::nullopt;
        return next >= medium_.input.size() || medium_.frame_at(next) ? std::optional(next) : std::nullopt;
    }

    /// A chance header may lengthen the run. So a block counts only if its sizes are beyond chance, or
    /// once several more follow it.
    bool pass_block() {
        const auto block = blocks_ == 0 ? medium_.likely_block_at(next_) : medium_.hop(last_);
        if (!block) return false;
        if (blocks_ == 0) first_check_ = block->claims.check;
        std::uint64_t& oldest = recent_[blocks_++ % recent_.size()];
        const bool is_sure =
            block->claims.kind != record_kind::coded || block->original_size() == last_.original_size();
        reach_ = std::max(reach_, is_sure ? block->offset : oldest);
        oldest = block->offset;
        last_ = *block;
        largest_ = std::max(largest_, is_sure ? block->original_size() : 0);
        next_ = block->end();
        return true;
    }

    /// Looks for a record that could follow a block that holds the run. If it cannot look, it says yes.
    bool has_outer_record(std::uint64_t from, std::uint64_t to) {
        paged_input& input = medium_.input;
        to = std::min(to, later_ && later_->start > reach_ ? later_->start : input.size());
        if (to <= from) return false;
        const std::uint64_t cost = scan_cost_per_byte * (to - from);
        if (cost > medium_.effort.spare() || !medium_.effort.spend(cost)) return true;
        const auto test = [](frame::header_view bytes) {
            const record_header claims = frame::claims_of(bytes);
            const bool is_rare = claims.kind == record_kind::stored || is_full_size(claims.original_size());
            return may_be_end(bytes) || (is_rare && is_likely_block(claims));
        };
        for (auto at = input.find(from, to, test); at; at = input.find(*at + 1, to, test)) {
            const auto block = medium_.likely_block_at(*at);
            if (block ? is_outer_block(*block) : is_outer_end(*at)) {
                medium_.effort.refund(scan_cost_per_byte * (to - *at));
                return true;
            }
        }
        return false;
    }

    /// Whether the frame that ends here could hold the run in one block, and does not list it as its own.
    bool is_outer_end(std::uint64_t offset) {
        const auto end = medium_.end_at(offset);
        if (!end || !end->starts_before(start_) || end->longest_step() < reach_ - start_) return false;
        const auto& entries = end->index.entries;
        return blocks_ == 0 ||
               std::ranges::find(entries, first_check_, &position::previous_check) == entries.end();
    }

    /// Whether the block's frame could hold the run in one block, and the block is unlike the run's own.
    bool is_outer_block(const record& block) {
        const std::size_t size = block.original_size();
        if (!is_full_size(size)) return block.end() == medium_.input.size() || is_outer_end(block.end());
        const std::uint64_t held_until = std::min(block.offset, largest_ != 0 ? reach_ : last_.offset);
        if (block.offset == last_.offset || size < held_until - start_) return false;
        const bool is_nearly_stored = block.claims.payload_size >= size - size / 8;
        if (is_nearly_stored) return true;
        const bool is_unlike = (largest_ != 0 && size > largest_) ||
                               block.claims.payload_size >= std::min(block.offset, next_) - start_;
        return is_unlike && medium_.decodes(block);
    }

    medium& medium_;
    std::uint64_t start_;
    std::optional<later_frame> later_;
    std::uint64_t next_;
    std::uint64_t reach_;
    std::size_t blocks_ = 0;  // since the last frame header
    record last_;
    std::uint32_t first_check_ = 0;          // of the first of those blocks
    std::size_t largest_ = 0;                // original size
    std::array<std::uint64_t, 4> recent_{};  // the offsets of the last blocks
};

}  // namespace

run follow_run(medium& damaged, std::uint64_t start, std::uint64_t limit, bool is_in_frame,
               std::optional<later_frame> later) {
    return run_follower(damaged, start, later).follow(limit, is_in_frame);
}

}  // namespace hufflow::recovery
