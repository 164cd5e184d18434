// No header holds its block's position, but the guard and the check both depend on it. Of two blocks in a
// row, the first gives the second's previous check, and the rest of the position is found by trial.
#pragma once

#include "recovery/closing.hpp"
#include "recovery/trail.hpp"

namespace hufflow::recovery {

/// Each way returns the position of the second block, having verified it unless it says otherwise.
/// `effort` is how much of the budget a way may take beyond its first few trials.
class locator {
public:
    locator(medium& damaged, const trail& from, const record& first, const record& second);

    /// Hops on to a block that the index lists, and counts back.
    std::optional<position> by_index(const closing& ahead);

    /// These two suppose that no bytes were added or taken away, which fixes the frame offset. The first
    /// also supposes that the lost blocks were full, and takes two good guards in place of the check.
    std::optional<position> by_guard_after_full_blocks(std::uint64_t effort);
    std::optional<position> by_guard_after_any_blocks(std::uint64_t effort);

    /// These two need no guard, and so find the blocks of any frame. Only the content offset is proved.
    /// A trial hashes a block, so the second starts with the smallest one nearby.
    std::optional<position> by_check_after_full_blocks(std::uint64_t effort);
    std::optional<position> by_check_after_any_blocks(std::uint64_t effort);

    /// Whether a later block of the run fits after full blocks. If the second did not, it is damaged.
    bool fits_later(std::uint64_t effort);

    [[nodiscard]] bool has_third() const { return third_.has_value(); }

    /// Completes a position that a check has found, if the guards show it to be in the trail's frame.
    std::optional<position> confirm(const position& estimate);

    /// Whether confirm() has tried every position, in vain.
    [[nodiscard]] bool is_refuted() const { return is_refuted_; }

private:
    /// A block of the run to try content offsets on.
    struct probe {
        record block;
        std::uint32_t previous_check;
        std::uint64_t lead;  // original bytes from the second block to this one
    };

    [[nodiscard]] probe second_probe() const { return {second_, first_.claims.check, 0}; }
    [[nodiscard]] position after_losing(std::uint64_t blocks, std::uint64_t size) const;
    [[nodiscard]] std::uint64_t most_lost_blocks() const;
    [[nodiscard]] std::size_t likely_block_size() const;
    bool verifies_at(const position& at);
    bool verifies_under_guard(const frame_header& frame, const position& at);
    bool has_two_guards(const frame_header& frame, const position& at) const;
    std::optional<probe> after(const probe& last);
    std::optional<probe> smallest_nearby();
    bool verifies(const probe& tried, std::uint64_t content_offset);
    bool fits(const probe& tried, std::uint64_t content_offset, std::uint64_t trial);
    std::optional<position> by_check(const probe& tried, std::size_t step, std::uint64_t effort);

    medium& medium_;
    const trail& from_;
    record first_;
    record second_;
    std::optional<record> third_;
    bool is_refuted_ = false;
};

}  // namespace hufflow::recovery
