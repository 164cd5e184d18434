// The progress bar.
#pragma once

#include "common/status_line.hpp"

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace hufflow::command {

/// Draws on standard error, if that is a terminal, once the work has lasted a second. It leaves no trace.
class progress_bar {
public:
    progress_bar(bool wanted, std::optional<std::uint64_t> total);

    void advance(std::uint64_t bytes);

    /// Makes way for a message. The bar returns as the work goes on.
    void clear() { status_.clear(); }

private:
    using clock = std::chrono::steady_clock;

    [[nodiscard]] std::string line(double seconds, std::size_t width) const;

    std::optional<std::uint64_t> total_;
    std::uint64_t done_ = 0;
    clock::time_point start_ = clock::now();
    status_line status_;
};

}  // namespace hufflow::command
