// Tells whether the records at an offset are the input's own, or those of a file stored inside a block.
#pragma once

#include "recovery/closing.hpp"
#include "recovery/run.hpp"
#include "recovery/trail.hpp"

namespace hufflow::recovery {

enum class standing : std::uint8_t {
    stored,
    unproven,  ///< They break off too soon to tell.
    outer,
};

/// Serves one search, whose offsets never fall.
class nesting_judge {
public:
    nesting_judge(medium& damaged, const trail& from) : medium_(damaged), from_(from) {}

    void restart();

    /// Tells of a block that could not be placed.
    void pass_over(const record& block);

    /// Tells of the end record that lies ahead, if any.
    void expect(const closing* ahead);

    standing standing_at(std::uint64_t offset);

    /// Counts a search in the run that was judged last, and returns how many came before.
    unsigned count_search() { return searches_++; }

    /// Where a block of the trail's frame that holds `offset` would end at the latest.
    [[nodiscard]] std::uint64_t enclosure_limit(std::uint64_t offset) const;

private:
    bool is_inside_a_record(std::uint64_t offset);

    medium& medium_;
    const trail& from_;
    std::uint64_t stored_until_ = 0;  // the end of the last stored block passed over
    std::optional<later_frame> later_;

    // The last run that was followed. Its standing holds for its own records, and what they hold is stored.
    std::optional<run> run_;
    std::uint64_t next_record_ = 0;  // the first of them that no offset has passed
    standing standing_ = standing::stored;
    unsigned searches_ = 0;
};

}  // namespace hufflow::recovery
