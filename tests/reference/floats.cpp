// "Floats" of docs/format.md.
#include "floats.hpp"

#include <bit>

namespace hufflow::reference {
namespace {

/// `2^exponent / divisor`, rounded up, by long division. The divisor is below 2^63, and the result below
/// 2^64.
std::uint64_t divide_power_of_two(std::uint64_t exponent, std::uint64_t divisor) {
    std::uint64_t quotient = 1 / divisor;
    std::uint64_t remainder = 1 % divisor;
    for (std::uint64_t i = 0; i < exponent; ++i) {
        quotient = 2 * quotient + 2 * remainder / divisor;
        remainder = 2 * remainder % divisor;
    }
    return remainder == 0 ? quotient : quotient + 1;
}

/// `a × b / 2^64`, by long multiplication with digits of 32 bits.
std::uint64_t high_product(std::uint64_t a, std::uint64_t b) {
    const auto low = [](std::uint64_t x) { return bits(x, 0, 31); };
    const auto high = [](std::uint64_t x) { return bits(x, 32, 63); };
    const std::uint64_t middle = high(a) * low(b) + high(low(a) * low(b));
    const std::uint64_t other_middle = low(a) * high(b) + low(middle);
    return high(a) * high(b) + high(middle) + high(other_middle);
}

}  // namespace

float_maker::float_maker(std::uint64_t form) : d_(bits(form, 0, 6)), is_binary32_(bits(form, 7, 7) == 1) {
    require(d_ <= 22, "floats have over 22 digits");
    std::uint64_t power_of_five = 1;
    for (std::uint64_t i = 0; i < d_; ++i) power_of_five *= 5;
    while (std::uint64_t{1} << b_ < power_of_five) ++b_;
    r_ = divide_power_of_two(63 + b_, power_of_five);
}

std::uint64_t float_maker::bits_for(std::uint64_t w) const {
    if (w == 0) return 0;
    const std::uint64_t f = is_binary32_ ? 23 : 52;
    const std::uint64_t bias = is_binary32_ ? 127 : 1023;
    const bool is_negative = bits(w, 63, 63) == 1;

    const std::uint64_t m = is_negative ? 0 - w : w;
    const auto z = static_cast<std::uint64_t>(std::countl_zero(m));
    const std::uint64_t q = high_product(m << z, r_);
    const std::uint64_t c = bits(q, 63, 63);
    const std::uint64_t s = ((q >> (61 - f + c)) + 1) / 2;
    const std::uint64_t x = ((bias + 62 - b_ - d_ + c - z) << f) + s;
    return is_negative ? x | ~std::uint64_t{0} << (is_binary32_ ? 31 : 63) : x;
}

}  // namespace hufflow::reference
