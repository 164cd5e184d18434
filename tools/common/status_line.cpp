#include "common/status_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <ostream>

namespace hufflow {
namespace {

constexpr std::chrono::milliseconds redraw_interval{200};

bool is_background_job() {
    const pid_t foreground = ::tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != ::getpgrp();
}

std::size_t terminal_columns() {
#ifdef TIOCGWINSZ
    winsize window{};
    if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) return window.ws_col;
#endif
    return 80;
}

bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

std::string eraser(std::size_t columns) {
    return columns == 0 ? "\r" : '\r' + std::string(columns, ' ') + '\r';
}

}  // namespace

status_line::status_line(std::ostream& terminal, bool enabled, clock::duration first_delay)
    : terminal_(terminal), enabled_(enabled), next_draw_(clock::now() + first_delay) {}

bool status_line::is_due() {
    if (!enabled_) return false;
    const clock::time_point now = clock::now();
    if (now < next_draw_) return false;
    next_draw_ = now + redraw_interval;
    return !is_background_job();
}

// The last column stays free, as some terminals wrap when it is written.
std::size_t status_line::width() {
    return std::min<std::size_t>(terminal_columns(), 100) - 1;
}

// No character takes more columns than bytes, so a line that is cut by bytes cannot wrap.
void status_line::draw(std::string text) {
    std::size_t size = std::min(text.size(), width());
    while (size > 0 && continues_character(text[size])) --size;
    text.resize(size);
    terminal_ << eraser(drawn_) + text << std::flush;
    drawn_ = size;
}

void status_line::clear() {
    if (drawn_ > 0) terminal_ << eraser(drawn_) << std::flush;
    drawn_ = 0;
}

std::string filled_bar(double fraction, std::size_t width) {
    std::string cells(static_cast<std::size_t>(fraction * static_cast<double>(width)), '#');
    cells.resize(width, '-');
    return '[' + cells + ']';
}

}  // namespace hufflow
