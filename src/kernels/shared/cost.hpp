// What coding some counts would cost, without building the code. The loops are written for the compiler to
// vectorise with the instruction set of the file that includes this. Nothing is ever rounded by the
// floating-point unit, so the encoder's choices are the same everywhere.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"

namespace hufflow::kernels {

inline constexpr unsigned log_fraction_bits = 15;

/// log2(n) in fixed point, within 0.0003. For 0 it is arbitrary.
HUFFLOW_INLINE std::uint32_t fixed_log2(std::uint32_t n) {
    // Below 2^24 the conversion is exact. It splits n into 2^exponent (1 + x).
    const auto as_float = __builtin_bit_cast(std::uint32_t, static_cast<float>(static_cast<std::int32_t>(n)));
    const std::uint32_t exponent_and_x = (as_float >> (23 - log_fraction_bits)) - (127U << log_fraction_bits);

    // log2(1 + x) is close to x + x (1 - x) (0.438 - 0.237 x + 0.080 x^2).
    constexpr std::uint32_t one = 1U << log_fraction_bits;
    const auto times = [](std::uint32_t a, std::uint32_t b) { return a * b >> log_fraction_bits; };
    const std::uint32_t x = exponent_and_x % one;
    const std::uint32_t bulge = times(times(x, one - x), 14360 - times(x, 7750 - times(x, 2621)));
    return exponent_and_x + bulge;
}

HUFFLOW_INLINE std::uint64_t n_log_n(std::uint32_t n) {
    return std::uint64_t{n} * fixed_log2(n);
}

HUFFLOW_INLINE std::uint32_t entropy_bits(std::uint32_t total, std::uint64_t sum_of_n_log_n) {
    const std::uint64_t whole = n_log_n(total);
    return whole < sum_of_n_log_n ? 0
                                  : static_cast<std::uint32_t>((whole - sum_of_n_log_n) >> log_fraction_bits);
}

[[maybe_unused]] static cost_estimate estimate_cost(const byte_counts& counts) {
    // A logarithm has 20 bits. In halves, the products add up within 32 bits, and vectorise twice as wide.
    constexpr unsigned half_bits = 10;
    std::uint32_t high_sum = 0;
    std::uint32_t low_sum = 0;
    std::uint32_t largest = 0;
    cost_estimate cost{};
    // Text leaves the upper half empty.
    constexpr unsigned half = code::byte_values / 2;
    std::uint32_t any_upper = 0;
    for (unsigned symbol = half; symbol < code::byte_values; ++symbol) any_upper |= counts.of[symbol];
    for (unsigned symbol = 0; symbol < half * (any_upper != 0 ? 2 : 1); ++symbol) {
        const std::uint32_t count = counts.of[symbol];
        cost.total += count;
        cost.distinct += count != 0 ? 1 : 0;
        cost.singles += count == 1 ? 1 : 0;
        largest = count > largest ? count : largest;
        high_sum += count * (fixed_log2(count) >> half_bits);
        low_sum += count * (fixed_log2(count) % (1U << half_bits));
    }
    if (cost.distinct < 2) return cost;

    // A symbol in the majority gets a one-bit code, and the others share the remaining half of the tree.
    const std::uint64_t sum = (std::uint64_t{high_sum} << half_bits) + low_sum;
    cost.bits = 2 * largest > cost.total
                    ? cost.total + entropy_bits(cost.total - largest, sum - n_log_n(largest))
                    : entropy_bits(cost.total, sum);
    return cost;
}

}  // namespace hufflow::kernels
