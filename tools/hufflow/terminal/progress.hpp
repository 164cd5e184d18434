// The progress bar.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace hufflow::command {

/// Draws on standard error, if that is a terminal, once the work has lasted a second. It leaves no trace.
class progress_bar {
public:
    progress_bar(bool wanted, std::optional<std::uint64_t> total);
    progress_bar(const progress_bar&) = delete;
    progress_bar& operator=(const progress_bar&) = delete;
    ~progress_bar();

    void advance(std::uint64_t bytes);

private:
    using clock = std::chrono::steady_clock;

    [[nodiscard]] std::string line(double seconds, std::size_t width) const;

    bool enabled_;
    std::optional<std::uint64_t> total_;
    std::uint64_t done_ = 0;
    clock::time_point start_ = clock::now();
    clock::time_point next_draw_ = start_ + std::chrono::seconds(1);
    std::string eraser_;  // blanks out the last line drawn
};

}  // namespace hufflow::command
