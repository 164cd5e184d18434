// A line of the terminal that is drawn over and over, to show progress.
#pragma once

#include <chrono>
#include <cstddef>
#include <iosfwd>
#include <string>

namespace hufflow {

/// It uses no escape sequences, and leaves no trace. `terminal` stands for standard error.
class status_line {
public:
    using clock = std::chrono::steady_clock;

    status_line(std::ostream& terminal, bool enabled, clock::duration first_delay = {});
    status_line(const status_line&) = delete;
    status_line& operator=(const status_line&) = delete;
    ~status_line() { clear(); }

    /// Whether to draw now: at most five times a second, and never in a background job.
    bool is_due();

    /// The columns that a line may take.
    static std::size_t width();

    /// `text` must be printable, and is cut to the width.
    void draw(std::string text);

    /// Call it before anything else is printed.
    void clear();

private:
    std::ostream& terminal_;
    bool enabled_;
    clock::time_point next_draw_;
    std::size_t drawn_ = 0;  // at least the columns in use
};

/// `width` cells between brackets, of which the share `fraction` is filled.
std::string filled_bar(double fraction, std::size_t width);

}  // namespace hufflow
