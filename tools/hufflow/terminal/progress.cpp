#include "terminal/progress.hpp"

#include "terminal/console.hpp"
#include "terminal/text.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

namespace hufflow::command {
namespace {

constexpr std::chrono::milliseconds redraw_interval{200};

// The last column stays free, as some terminals wrap when it is written.
std::size_t usable_width() {
    winsize window{};
    const bool known = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    return std::min<std::size_t>(known ? window.ws_col : 80, 100) - 1;
}

bool is_background_job() {
    const pid_t foreground = ::tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != ::getpgrp();
}

std::string clock_time(double seconds) {
    const auto whole = static_cast<std::uint64_t>(std::min(seconds, 1e9));
    const auto two_digits = [](std::uint64_t n) { return (n < 10 ? ":0" : ":") + std::to_string(n); };
    if (whole < 3600) return std::to_string(whole / 60) + two_digits(whole % 60);
    return std::to_string(whole / 3600) + two_digits(whole / 60 % 60) + two_digits(whole % 60);
}

std::string bar(double fraction, std::size_t width) {
    std::string cells(static_cast<std::size_t>(fraction * static_cast<double>(width)), '#');
    cells.resize(width, '-');
    return '[' + cells + ']';
}

}  // namespace

progress_bar::progress_bar(bool wanted, std::optional<std::uint64_t> total)
    : enabled_(wanted && ::isatty(STDERR_FILENO) != 0), total_(total) {}

progress_bar::~progress_bar() {
    write_status(eraser_);
}

void progress_bar::advance(std::uint64_t bytes) {
    done_ += bytes;
    if (!enabled_ || done_ == 0) return;
    const clock::time_point now = clock::now();
    if (now < next_draw_) return;
    next_draw_ = now + redraw_interval;
    if (is_background_job()) return;

    const std::size_t width = usable_width();
    std::string text = line(std::chrono::duration<double>(now - start_).count(), width);
    text.resize(width, ' ');
    write_status('\r' + text);
    eraser_ = '\r' + std::string(width, ' ') + '\r';
}

std::string progress_bar::line(double seconds, std::size_t width) const {
    const auto done = static_cast<double>(done_);
    const double rate = done / seconds;
    const std::string speed = column(human_size(static_cast<std::uint64_t>(rate)), 11) + "/s ";
    if (!total_ || done_ > *total_) return column(human_size(done_), 10) + speed + ' ' + clock_time(seconds);

    const auto total = static_cast<double>(*total_);
    const std::string share = column(percentage(done, total), 6);
    const std::string pace = speed + column(clock_time(std::ceil((total - done) / rate)), 7) + " left";
    const std::string figures = share + column(human_size(done_), 11) + " of " + human_size(*total_) + pace;
    constexpr std::size_t least_bar = 10;
    if (width < figures.size() + least_bar) return share + pace;
    return bar(done / total, width - figures.size() - 2) + figures;
}

}  // namespace hufflow::command
