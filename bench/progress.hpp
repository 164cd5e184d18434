// A line on the terminal that says how far the run has come.
#pragma once

#include <chrono>
#include <cstddef>
#include <ostream>
#include <string>

namespace hufflow::bench {

class progress_line {
public:
    progress_line(std::ostream& terminal, bool enabled) : terminal_(terminal), enabled_(enabled) {}

    /// `fraction` is the part of this file that is done. Draws at most ten times a second.
    void show(std::size_t file_index, std::size_t file_count, const std::string& file_name, double fraction);

    /// Call it before anything else is printed.
    void clear();

private:
    using clock = std::chrono::steady_clock;

    std::ostream& terminal_;
    bool enabled_;
    bool visible_ = false;
    clock::time_point drawn_at_;
};

}  // namespace hufflow::bench
