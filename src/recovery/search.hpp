// Finds the first place beyond some damage from which the records can be followed again.
#pragma once

#include "recovery/boundaries.hpp"
#include "recovery/closing.hpp"
#include "recovery/nesting.hpp"
#include "recovery/resumption.hpp"
#include "recovery/trail.hpp"

namespace hufflow::recovery {

class locator;

class searcher {
public:
    /// `from` is the caller's trail, which may change between searches, but only forwards.
    searcher(medium& damaged, const trail& from)
        : medium_(damaged), from_(from), boundaries_(damaged), closings_(damaged), nesting_(damaged, from) {}

    std::optional<resumption> search();

private:
    void look_up_to(std::uint64_t horizon);
    void look_past_boundaries();
    std::optional<resumption> scan();
    std::optional<resumption> try_place(std::uint64_t offset);
    bool is_outer_frame(const frame_header& frame);
    std::optional<resumption> try_end(const end_record& end);
    std::optional<resumption> try_alone(const record& block);
    std::optional<resumption> try_pair(const record& first);
    std::optional<resumption> try_at_length(locator& pair, const record& first);

    // These tell whose a record is, once its position is known.
    std::optional<resumption> by_index(resumption found, const closing& ahead);
    std::optional<resumption> by_opening(const resumption& found, const record& opening);
    std::optional<resumption> by_check(locator& pair, const record& first, const position& at);
    std::optional<resumption> by_order(const resumption& found);

    [[nodiscard]] bool is_own(const closing* ahead, std::uint64_t offset) const;
    [[nodiscard]] bool is_likely_gap(const resumption& found) const;
    bool is_repeat(const resumption& found);
    standing standing_at(std::uint64_t offset);
    bool may_be_outer(std::uint64_t offset) { return standing_at(offset) != standing::stored; }
    bool may_be_other_frame(std::uint64_t offset);
    std::optional<position> step_back(const record& block, const position& after);
    resumption earliest_of(const record& first, const position& at_second);

    medium& medium_;
    const trail& from_;
    boundaries boundaries_;
    std::uint64_t horizon_ = 0;  // the end of what the last search had in view
    closing_finder closings_;
    nesting_judge nesting_;
};

}  // namespace hufflow::recovery
