#include "recovery/run.hpp"

#include <array>
#include <bit>

namespace hufflow::recovery {
namespace {

constexpr std::uint64_t scan_cost_per_byte = 32;

class run_follower {
public:
    run_follower(medium& damaged, std::uint64_t start)
        : medium_(damaged), start_(start), next_(start), reach_(start) {}

    run follow(std::uint64_t limit, bool is_in_frame) {
        while (reach_ <= limit) {
            if (!medium_.effort.spend(budget::decode_cost(0))) return {run_ending::looks_stored, reach_};
            if (medium_.frame_at(next_)) {
                pass_frame_header();
            } else if (const auto end = end_of_frame()) {
                next_ = reach_ = medium_.input.skip_zeros(*end);
                const bool is_paid = medium_.effort.spend(scan_cost_per_byte * (next_ - *end));
                if (next_ == medium_.input.size()) return {run_ending::ends_input, *end};
                if (*end > limit) break;
                if (is_paid && medium_.frame_at(next_)) continue;
                const bool is_stored = is_in_frame || has_outer_record(*end, limit + 1);
                return {is_stored ? run_ending::looks_stored : run_ending::breaks, *end};
            } else if (!pass_block()) {
                const bool is_stored = has_outer_record(reach_ + 1, std::min(next_ + header_size, limit + 1));
                return {is_stored ? run_ending::looks_stored : run_ending::breaks, reach_};
            }
        }
        return {run_ending::outgrows_block, reach_};
    }

private:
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

    /// A chance header may lengthen the run. So a block counts only if its sizes are beyond chance, or
    /// once several more follow it.
    bool pass_block() {
        const auto block = blocks_ == 0 ? medium_.likely_block_at(next_) : medium_.hop(last_);
        if (!block) return false;
        std::uint64_t& oldest = recent_[blocks_++ % recent_.size()];
        const bool is_sure =
            block->claims.kind == record_kind::stored || block->original_size() == last_.original_size();
        reach_ = std::max(reach_, is_sure ? block->offset : oldest);
        oldest = block->offset;
        last_ = *block;
        next_ = block->end();
        return true;
    }

    /// Looks for a record that could follow a block that holds the run. If it cannot look, it says yes.
    bool has_outer_record(std::uint64_t from, std::uint64_t to) {
        paged_input& input = medium_.input;
        to = std::min(to, input.size());
        if (to <= from) return false;
        const std::uint64_t cost = scan_cost_per_byte * (to - from);
        if (cost > medium_.effort.spare() || !medium_.effort.spend(cost)) return true;
        const auto test = [](frame::header_view bytes) {
            const record_header claims = frame::claims_of(bytes);
            return may_be_end(bytes) || (claims.kind == record_kind::stored && is_likely_block(claims));
        };
        for (auto at = input.find(from, to, test); at; at = input.find(*at + 1, to, test)) {
            const auto block = medium_.likely_block_at(*at);
            if (block && could_follow_holder(*block)) return true;
            const auto end = medium_.end_at(*at);
            if (end && end->starts_before(start_)) return true;
        }
        return false;
    }

    /// Whether the block could be the next after one that holds the run: a full one, or its frame's last.
    bool could_follow_holder(const record& block) {
        const std::size_t size = block.original_size();
        const bool is_full = size >= min_block_size && std::has_single_bit(size);
        if (is_full) return size >= block.offset - start_;
        if (block.end() == medium_.input.size()) return true;
        const auto end = medium_.end_at(block.end());
        return end && end->starts_before(start_);
    }

    medium& medium_;
    std::uint64_t start_;
    std::uint64_t next_;
    std::uint64_t reach_;
    std::size_t blocks_ = 0;  // since the last frame header
    record last_;
    std::array<std::uint64_t, 4> recent_{};  // the offsets of the last blocks
};

}  // namespace

run follow_run(medium& damaged, std::uint64_t start, std::uint64_t limit, bool is_in_frame) {
    return run_follower(damaged, start).follow(limit, is_in_frame);
}

}  // namespace hufflow::recovery
