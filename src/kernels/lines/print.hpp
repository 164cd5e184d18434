// Numbers to text. A number becomes up to three words of eight digits, a digit to a byte and the least
// significant first. One shuffle, the same for the whole column, then puts them in the picture's places.
#pragma once

#include "kernels/lines/parse.hpp"

namespace hufflow::kernels::lines {

/// In place of a digit's number. A shuffle gives 0 for it.
inline constexpr std::uint8_t no_digit = 0xFF;

/// A picture, made ready for printing.
struct print_plan {
    alignas(32) std::uint8_t text[max_picture_size];   ///< With '0' in each place.
    alignas(32) std::uint8_t digit[max_picture_size];  ///< For each byte.
    std::uint8_t place[most_digits];                   ///< For each digit.
    unsigned digits;
    unsigned slot;
    unsigned size;
    unsigned letter_offset;  ///< From '0' + 10 to the first letter, or 0 for decimal digits.
};

HUFFLOW_INLINE print_plan plan_for(const picture& shape) {
    print_plan plan{};
    for (unsigned i = max_picture_size; i-- > 0;) {
        const bool is_place = (shape.places >> i & 1) != 0;
        plan.text[i] = is_place ? '0' : shape.text[i];
        plan.digit[i] = is_place ? static_cast<std::uint8_t>(plan.digits) : no_digit;
        if (is_place) plan.place[plan.digits++] = static_cast<std::uint8_t>(i);
    }
    plan.slot = slot_size(shape.size);
    plan.size = shape.size;
    if (shape.digits != alphabet::decimal)
        plan.letter_offset = (shape.digits == alphabet::lower_hex ? 'a' : 'A') - '0' - 10;
    return plan;
}

/// Halves, quarters and eighths are divided side by side, each by a multiplication that is exact in its
/// range.
HUFFLOW_INLINE number eight_digits(number value) {
    const number high = value * 109951163 >> 40;
    const number fours = high << 32 | (value - high * 10000);
    const number hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
    const number twos = hundreds << 16 | (fours - hundreds * 100);
    const number high_digits = twos * 103 >> 10 & 0x000F000F000F000F;
    return high_digits << 8 | (twos - high_digits * 10);
}

HUFFLOW_INLINE number eight_hex_digits(number value, unsigned letter_offset) {
    value = (value << 16 | (value & 0xFFFF)) & 0x0000FFFF0000FFFF;
    value = (value << 8 | value) & 0x00FF00FF00FF00FF;
    value = (value << 4 | value) & 0x0F0F0F0F0F0F0F0F;
    return value + ((value + 0x0606060606060606) >> 4 & 0x0101010101010101) * letter_offset;
}

struct digit_words {
    number of[3];
};

template <unsigned Words>
HUFFLOW_INLINE digit_words digits_of(number value, unsigned letter_offset) {
    if (letter_offset != 0)
        return {{eight_hex_digits(value & 0xFFFFFFFF, letter_offset),
                 eight_hex_digits(value >> 32, letter_offset), 0}};
    digit_words words{};
    HUFFLOW_UNROLL for (unsigned i = 0; i < Words; ++i, value /= hundred_million) words.of[i] =
        eight_digits(i + 1 == Words ? value : value % hundred_million);
    return words;
}

/// Steps for the kernels that have no shuffle.
struct bytewise_printing {
    HUFFLOW_INLINE static void arrange(digit_words words, const print_plan& plan, std::uint8_t* slot) {
        std::uint8_t digits[most_digits];
        HUFFLOW_UNROLL for (unsigned i = 0; i < 3; ++i) base::store_ordered(digits + 8 * i, words.of[i]);
        __builtin_memcpy(slot, plan.text, max_picture_size);
        for (unsigned i = 0; i < plan.digits; ++i)
            slot[plan.place[i]] = static_cast<std::uint8_t>('0' + digits[i]);
    }
};

/// The part of a decimal's picture that is shown, without its sign.
template <unsigned Words>
HUFFLOW_INLINE slice shown_part(digit_words words, unsigned picture_size, unsigned scale, unsigned least) {
    unsigned digits = scale + 1;
    unsigned zeros = scale;
    HUFFLOW_UNROLL for (unsigned i = 0; i < Words; ++i) {
        const number word = words.of[i];
        const unsigned above = word != 0 ? 8 * i + 8 - static_cast<unsigned>(__builtin_clzll(word)) / 8 : 0;
        const unsigned below = word != 0 ? 8 * i + first_bit(word) / 8 : scale;
        digits = above > digits ? above : digits;
        zeros = below < zeros ? below : zeros;
    }
    const unsigned fraction = scale - zeros > least ? scale - zeros : least;
    return {picture_size - digits - (scale != 0 ? 1 : 0),
            digits - scale + fraction + (fraction != 0 ? 1 : 0)};
}

/// The sign is written before every decimal, and taken in only by the negative ones.
HUFFLOW_INLINE void add_signs(const number* values, std::size_t count, std::uint8_t* text, slice* printed) {
    for (std::size_t i = 0; i < count; ++i) {
        const slice digits = printed[i];
        const auto negative = static_cast<std::uint32_t>(values[i] >> 63);
        text[digits.start - 1] = '-';
        printed[i] = {digits.start - negative, digits.size + negative};
    }
}

HUFFLOW_INLINE number magnitude_of(number value) {
    const number negative = 0 - (value >> 63);
    return (value ^ negative) - negative;
}

template <class Steps, unsigned Words>
HUFFLOW_INLINE void print_words(const number* values, std::size_t count, const print_plan plan,
                                const decimal_style* style, std::uint8_t* text, std::uint32_t at,
                                slice* printed) {
    if (style == nullptr) {
        for (std::size_t i = 0; i < count; ++i, at += plan.slot) {
            Steps::arrange(digits_of<Words>(values[i], plan.letter_offset), plan, text + at);
            printed[i] = {at, plan.size};
        }
        return;
    }
    const decimal_style own = *style;
    for (std::size_t i = 0; i < count; ++i, at += plan.slot) {
        const digit_words words = digits_of<Words>(magnitude_of(values[i]), 0);
        Steps::arrange(words, plan, text + at);
        const unsigned least = own.leasts != nullptr ? static_cast<unsigned>(own.leasts[i]) : own.least;
        const slice shown = shown_part<Words>(words, plan.size, own.scale, least);
        printed[i] = {at + shown.start, shown.size};
    }
}

template <class Steps>
void print(const number* values, std::size_t count, const picture& shape, const decimal_style* style,
           std::uint8_t* text, std::size_t start, slice* printed) {
    const print_plan plan = plan_for(shape);
    const auto at = static_cast<std::uint32_t>(start);
    if (plan.digits <= 8) {
        print_words<Steps, 1>(values, count, plan, style, text, at, printed);
    } else if (plan.digits <= 16) {
        print_words<Steps, 2>(values, count, plan, style, text, at, printed);
    } else {
        print_words<Steps, 3>(values, count, plan, style, text, at, printed);
    }
    if (style != nullptr && style->has_negatives) add_signs(values, count, text, printed);
}

}  // namespace hufflow::kernels::lines
