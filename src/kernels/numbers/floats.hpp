// Floats to decimals and back, in integer arithmetic alone. So no rounding mode, flush-to-zero setting,
// compiler flag or x87 register can change a bit, and no floating-point exception is raised.
#pragma once

#include "kernels/numbers/loops.hpp"
#include "kernels/shared/high_product.hpp"

namespace hufflow::kernels::numbers {

struct power_of_five {
    number value;
    unsigned bits;      ///< log2 of the value, rounded up.
    number reciprocal;  ///< 2^(63 + bits) / value, rounded up. Its top bit is set.
};

struct powers_of_five {
    power_of_five of[max_float_digits + 1];
};

inline constexpr powers_of_five fives = [] {
    powers_of_five table{};
    number value = 1;
    for (power_of_five& power : table.of) {
        power.value = value;
        while (number{1} << power.bits < value) ++power.bits;
        number rest = 0;
        for (unsigned bit = 0; bit <= 63 + power.bits; ++bit) {  // long division
            rest = 2 * rest + (bit == 0 ? 1 : 0);
            power.reciprocal = 2 * power.reciprocal + rest / value;
            rest %= value;
        }
        power.reciprocal += rest != 0 ? 1 : 0;
        value *= 5;
    }
    return table;
}();

struct float_layout {
    unsigned fraction_bits;
    unsigned bias;
    number sign;  ///< With its extension.
};

HUFFLOW_INLINE float_layout layout_of(decimal_form form) {
    return form.is_single ? float_layout{23, 127, ~number{0} << 31} : float_layout{52, 1023, number{1} << 63};
}

static void to_wholes(const number* floats, std::size_t count, decimal_form form, number* wholes) {
    const float_layout layout = layout_of(form);
    const auto zeros = static_cast<unsigned>(__builtin_clzll(fives.of[form.digits].value));
    const number multiplier = fives.of[form.digits].value << zeros;
    for (std::size_t i = 0; i < count; ++i) {
        const number negative = 0 - (floats[i] >> 63);
        const number exponent = (floats[i] & ~layout.sign) >> layout.fraction_bits;
        const number significand = floats[i] << (63 - layout.fraction_bits) | number{1} << 63;
        // This leaves one bit below the point, to round by. It is out of range for the tiny and the huge.
        const number shift = layout.bias + zeros - 2 - form.digits - exponent;
        const number halves = shift - 1 < 63 ? high_product(significand, multiplier) >> shift : 0;
        wholes[i] = (((halves + 1) >> 1) ^ negative) - negative;
    }
}

static void to_floats(const number* wholes, std::size_t count, decimal_form form, number* floats) {
    const float_layout layout = layout_of(form);
    const number reciprocal = fives.of[form.digits].reciprocal;
    const number top_exponent = layout.bias + 62 - fives.of[form.digits].bits - form.digits;
    for (std::size_t i = 0; i < count; ++i) {
        const number negative = 0 - (wholes[i] >> 63);
        const number magnitude = (wholes[i] ^ negative) - negative;
        const auto zeros = static_cast<unsigned>(__builtin_clzll(magnitude | 1));
        const number quotient = high_product(magnitude << zeros, reciprocal);
        const number carry = quotient >> 63;
        const number significand = ((quotient >> (61 - layout.fraction_bits + carry)) + 1) >> 1;
        // The significand's leading one adds to the exponent, as does a carry out of the rounding.
        const number bits = ((top_exponent + carry - zeros) << layout.fraction_bits) + significand;
        floats[i] = (bits | (negative & layout.sign)) & (0 - number{magnitude != 0});
    }
}

}  // namespace hufflow::kernels::numbers
