#pragma once

namespace hufflow::transforms::lines {

/// How hard the encoder of lines tries.
struct effort {
    /// Logs and JSON are cut, and not only tables. Matches are faster on them, both ways.
    bool cuts_any_lines;
    /// Strings up to this mean size may be cut again, at their digits. It takes a second pass both ways.
    unsigned longest_recut;
    /// Columns nested up to this deep are written in every way that applies, and the smallest is kept.
    unsigned tried_nesting;
    /// Likewise, the block is cut in every way that applies.
    bool tries_cuts;
};

constexpr effort effort_at(int level) {
    if (level <= 4) return {false, 24, 0, false};
    if (level <= 6) return {true, 1024, 0, false};
    if (level == 7) return {true, 1024, 1, false};
    return {true, 4096, 3, true};
}

}  // namespace hufflow::transforms::lines
