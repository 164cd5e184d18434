#include "code/byte_cost.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace hufflow::code {
namespace {

constexpr unsigned fraction_bits = 16;
constexpr unsigned table_bits = 12;
constexpr std::uint32_t table_size = 1U << table_bits;

// Squaring the mantissa doubles its logarithm, which brings out one more bit of it each time.
constexpr std::uint32_t fixed_log2(std::uint32_t value) {
    auto log = static_cast<std::uint32_t>(31 - std::countl_zero(value));
    std::uint64_t mantissa = std::uint64_t{value} << (31 - log);
    for (unsigned bit = 0; bit < fraction_bits; ++bit) {
        mantissa = mantissa * mantissa >> 31;
        log = 2 * log + static_cast<std::uint32_t>(mantissa >> 32);
        mantissa >>= mantissa >> 32;
    }
    return log;
}

constexpr auto small_n_log_n = [] {
    std::array<std::uint32_t, table_size + 1> table{};
    for (std::uint32_t n = 1; n <= table_size; ++n) table[n] = n * fixed_log2(n);
    return table;
}();

// n log2(n) in fixed point. Beyond the table, n is scaled down into it and two entries are interpolated.
std::uint64_t n_log_n(std::uint32_t n) {
    if (n < table_size) [[likely]] {
        return small_n_log_n[n];
    }
    const unsigned shift = static_cast<unsigned>(32 - std::countl_zero(n)) - table_bits;
    const std::uint32_t scaled = n >> shift;
    const std::uint64_t below = small_n_log_n[scaled];
    const std::uint64_t slope = small_n_log_n[scaled + 1] - below;
    return (below << shift) + slope * (n - (scaled << shift)) + (std::uint64_t{n} * shift << fraction_bits);
}

std::uint32_t entropy_bits(std::uint32_t total, std::uint64_t sum_of_n_log_n) {
    const std::uint64_t whole = n_log_n(total);
    return static_cast<std::uint32_t>((whole - std::min(whole, sum_of_n_log_n)) >> fraction_bits);
}

}  // namespace

cost_estimate estimate_cost(const byte_counts& counts) {
    cost_estimate estimate{};
    std::int32_t largest = 0;  // signed, which every vector unit can compare
    for (const std::uint32_t count : counts.of) {
        estimate.total += count;
        estimate.distinct += count != 0;
        largest = std::max(largest, static_cast<std::int32_t>(count));
    }
    if (estimate.distinct < 2) return estimate;

    std::uint64_t sum = 0;
#pragma GCC unroll 4
    for (const std::uint32_t count : counts.of) sum += n_log_n(count);

    // A symbol in the majority gets a one-bit code, and the others share the remaining half of the tree.
    const auto commonest = static_cast<std::uint32_t>(largest);
    estimate.bits = 2 * commonest > estimate.total
                        ? estimate.total + entropy_bits(estimate.total - commonest, sum - n_log_n(commonest))
                        : entropy_bits(estimate.total, sum);
    return estimate;
}

}  // namespace hufflow::code
