// Compares a block with itself at a distance, or lag, which is how widths and rows show.
#pragma once

#include "base/payload_io.hpp"
#include "kernels/records/loops.hpp"

#include <array>

namespace hufflow::transforms::records {

/// The shorter way round, modulo 256.
constexpr std::uint8_t byte_distance(std::uint8_t a, std::uint8_t b) {
    return std::min(static_cast<std::uint8_t>(a - b), static_cast<std::uint8_t>(b - a));
}

class lag_meter {
public:
    /// Prices are for one byte, in parts of a bit.
    static constexpr unsigned bit = 256;

    using distance_sums = std::array<std::uint16_t, kernels::records::lag_group>;

    /// No lag, nor two together, may pass `reach`, which is at most half of a block of 1 KiB or more.
    lag_meter(const kernels::records::loops& loops, byte_span block, std::size_t reach);

    [[nodiscard]] std::size_t reach() const { return reach_; }

    /// About what a byte costs as a difference at that lag, or at both.
    [[nodiscard]] unsigned price(std::size_t lag, std::size_t second_lag = 0) const;

    /// The price of bytes that have no more in common than their position in a record.
    [[nodiscard]] unsigned distant_price(unsigned width) const;

    /// A rougher measure of a whole group of lags, in the time that a few prices take.
    [[nodiscard]] distance_sums distances(std::size_t first_lag) const;

private:
    const kernels::records::loops& loops_;
    const std::uint8_t* block_;
    std::size_t reach_;
    std::size_t count_;
    std::array<std::uint32_t, 64> positions_;
};

}  // namespace hufflow::transforms::records
