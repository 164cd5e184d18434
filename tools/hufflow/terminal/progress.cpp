#include "terminal/progress.hpp"

#include "common/text.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>

namespace hufflow::command {
namespace {

std::string clock_time(double seconds) {
    const auto whole = static_cast<std::uint64_t>(std::min(seconds, 1e9));
    const auto two_digits = [](std::uint64_t n) { return (n < 10 ? ":0" : ":") + std::to_string(n); };
    if (whole < 3600) return std::to_string(whole / 60) + two_digits(whole % 60);
    return std::to_string(whole / 3600) + two_digits(whole / 60 % 60) + two_digits(whole % 60);
}

}  // namespace

progress_bar::progress_bar(bool wanted, std::optional<std::uint64_t> total)
    : total_(total), status_(std::cerr, wanted && ::isatty(STDERR_FILENO) != 0, std::chrono::seconds(1)) {}

void progress_bar::advance(std::uint64_t bytes) {
    done_ += bytes;
    if (done_ == 0 || !status_.is_due()) return;
    status_.draw(line(std::chrono::duration<double>(clock::now() - start_).count(), status_line::width()));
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
    return filled_bar(done / total, width - figures.size() - 2) + figures;
}

}  // namespace hufflow::command
