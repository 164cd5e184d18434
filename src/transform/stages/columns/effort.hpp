#pragma once

#include <cstddef>

namespace hufflow::transforms::columns {

/// How hard the writer of columns tries.
struct effort {
    /// The values by which a column's steps are chosen.
    std::size_t sample_size;
    /// A step must save one part in so many, to pay for its time.
    unsigned step_parts;
    /// How many of the columns before it a column is compared with.
    std::size_t references;
    /// Whether tokens may go through matches, and whether the choice of steps reckons with that.
    bool matches_tokens;
    bool prices_matches;
    /// A dictionary is tried for values that would otherwise take so many bits each.
    unsigned least_dictionary_bits;

    /// References take most from the format's budget of values, which columns of single bytes can exceed.
    [[nodiscard]] constexpr effort without_references() const {
        effort thrifty = *this;
        thrifty.references = 0;
        return thrifty;
    }
};

constexpr effort effort_at(int level) {
    if (level <= 4) return {128, 16, 4, false, false, 7};
    if (level == 5) return {128, 32, 4, true, false, 7};
    if (level == 6) return {256, 32, 8, true, false, 6};
    if (level == 7) return {2048, 64, 16, true, true, 3};
    return {16384, 256, 32, true, true, 1};
}

}  // namespace hufflow::transforms::columns
