#include "progress.hpp"

#include "text.hpp"

namespace hufflow::bench {
namespace {

constexpr std::chrono::milliseconds redraw_interval{100};
constexpr std::size_t bar_width = 20;

constexpr const char* erase_line = "\r\x1b[K";
// A line that wrapped could not be erased.
constexpr const char* wrap_off = "\x1b[?7l";
constexpr const char* wrap_on = "\x1b[?7h";

}  // namespace

void progress_line::show(std::size_t file_index, std::size_t file_count, const std::string& file_name,
                         double fraction) {
    if (!enabled_ || (visible_ && clock::now() - drawn_at_ < redraw_interval)) return;
    const double done = (static_cast<double>(file_index) + fraction) / static_cast<double>(file_count);
    std::string bar(static_cast<std::size_t>(done * bar_width), '#');
    bar.resize(bar_width, '.');
    const std::string line = '[' + bar + "] " + std::to_string(file_index + 1) + '/' +
                             std::to_string(file_count) + ' ' + printable(file_name);
    terminal_ << std::string(erase_line) + wrap_off + line + wrap_on << std::flush;
    visible_ = true;
    drawn_at_ = clock::now();
}

void progress_line::clear() {
    if (visible_) terminal_ << erase_line << std::flush;
    visible_ = false;
}

}  // namespace hufflow::bench
