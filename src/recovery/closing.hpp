// The end record that lies ahead, whose index gives the positions of blocks beyond the damage.
#pragma once

#include "recovery/trail.hpp"

#include <vector>

namespace hufflow::recovery {

class closing : public end_record {
public:
    closing(end_record found, bool is_last);

    /// Whether only padding follows.
    [[nodiscard]] bool ends_input() const { return ends_input_; }

    /// The blocks from one entry to the next.
    [[nodiscard]] std::uint64_t stride() const { return frame::stride_for(index.end.blocks); }

    /// The position that follows the block with this check, if the index or the end has it.
    [[nodiscard]] std::optional<position> after(std::uint32_t check) const;

    /// Whether its guard, its index or its size shows it to be of the trail's frame.
    [[nodiscard]] bool continues(const trail& from) const;

    /// Whether it must be taken for the end of a later frame than the trail's.
    [[nodiscard]] bool is_foreign_to(const trail& from) const;

private:
    std::vector<position> by_check_;
    bool ends_input_;
};

/// Reads no part of the input twice, as long as the offsets that it is given never fall.
class closing_finder {
public:
    explicit closing_finder(medium& damaged) : medium_(damaged) {}

    /// For when more of the input has come into view.
    void restart();

    /// The end record most likely to close the frame around `offset`, or null. It lasts until the next call.
    const closing* ahead_of(std::uint64_t offset, const trail& from);

private:
    std::optional<closing> find_last();
    std::optional<closing> find_next(std::uint64_t offset, const trail& from);

    medium& medium_;
    bool has_sought_last_ = false;
    bool has_run_out_ = false;
    std::optional<closing> last_;
    std::optional<closing> next_;
};

}  // namespace hufflow::recovery
