// Finds the first place beyond some damage from which the records can be followed again.
#pragma once

#include "recovery/closing.hpp"
#include "recovery/nesting.hpp"
#include "recovery/trail.hpp"

namespace hufflow::recovery {

class locator;

inline constexpr std::uint64_t smallest_frame = 2 * header_size;

struct resumption {
    enum class kind : std::uint8_t {
        frame_header,
        same_frame,   ///< A record of the trail's frame. Its content offset is not before the trail's.
        other_frame,  ///< A record of a frame whose header is lost.
    };

    kind what = kind::frame_header;
    std::uint64_t offset = 0;
    position at;
    /// Whether all that was passed over is known to be of the record's own frame.
    bool is_exact = true;
};

class searcher {
public:
    /// `from` is the caller's trail, which may change between searches, but only forwards.
    searcher(medium& damaged, const trail& from)
        : medium_(damaged), from_(from), closings_(damaged), nesting_(damaged, from) {}

    std::optional<resumption> search();

private:
    std::optional<resumption> try_place(std::uint64_t offset);
    bool is_outer_frame(const frame_header& frame);
    std::optional<resumption> try_end(const end_record& end);
    std::optional<resumption> try_alone(const record& block);
    std::optional<resumption> try_pair(const record& first);
    std::optional<resumption> try_at_length(locator& pair, const record& first);

    // These tell whose a record is, once its position is known.
    std::optional<resumption> by_index(const resumption& found, const closing& ahead);
    std::optional<resumption> by_check(locator& pair, const record& first, const position& at);
    std::optional<resumption> by_order(const resumption& found, bool knows_frame_offset);
    [[nodiscard]] resumption in_other_frame(resumption found, bool knows_frame_offset) const;

    [[nodiscard]] bool is_own(const closing* ahead, std::uint64_t offset) const;
    [[nodiscard]] bool is_likely_gap(const resumption& found) const;
    bool is_repeat(const resumption& found);
    bool may_be_outer(std::uint64_t offset) { return nesting_.standing_at(offset) != standing::stored; }
    bool may_be_other_frame(std::uint64_t offset);
    std::optional<position> step_back(const record& block, const position& after);
    resumption earliest_of(const record& first, const position& at_second);

    medium& medium_;
    const trail& from_;
    closing_finder closings_;
    nesting_judge nesting_;
};

}  // namespace hufflow::recovery
