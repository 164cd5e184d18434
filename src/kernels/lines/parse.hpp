// Text to numbers.
#pragma once

#include "kernels/lines/search.hpp"
#include "kernels/lines/strings.hpp"

namespace hufflow::kernels::lines {

inline constexpr number hundred_million = 100'000'000;

/// A number has three groups of eight digits, of which the first is at most this if it is below 2^63.
inline constexpr unsigned most_digits = 24;
inline constexpr number greatest_top_group = 921;

struct digit_groups {
    number top;
    number middle;
    number bottom;
};

/// Steps for the kernels that join digits within words.
struct wordwise_digits {
    /// The `count` digits before `end`, passing over one byte before the last `unbroken` of them.
    HUFFLOW_INLINE static digit_groups join_digits(const std::uint8_t* end, unsigned count,
                                                   unsigned unbroken) {
        const auto group = [&](unsigned i) {
            const number near = word_at(last_bytes(unbroken), i);
            number digits =
                (word_at(end - piece_size, i) & near) | (word_at(end - piece_size - 1, i) & ~near);
            digits &= word_at(last_bytes(count), i) & 0x0F0F0F0F0F0F0F0F;
            digits = (digits * (10 << 8 | 1) >> 8) & 0x00FF00FF00FF00FF;
            digits = (digits * (100 << 16 | 1) >> 16) & 0x0000FFFF0000FFFF;
            return digits * (number{10000} << 32 | 1) >> 32;
        };
        if (count <= 8) return {0, 0, group(3)};
        return {group(1), group(2), group(3)};
    }
};

/// Returns the form.
template <class Steps>
HUFFLOW_INLINE unsigned read_decimal(const std::uint8_t* text, slice string, std::uint8_t point,
                                     number& value) {
    const unsigned negative = text[string.start] == '-' ? 1 : 0;
    const std::uint8_t* const first = text + string.start + negative;
    const unsigned size = string.size - negative;
    value = 0;
    if (size - 1 >= most_digits) return no_decimal;

    const std::uint32_t others = Steps::non_digits(first) & ((1U << size) - 1);
    const unsigned whole_digits = first_bit(others | 1U << size);
    const unsigned has_point = others != 0 ? 1 : 0;
    const unsigned fraction = size - whole_digits - has_point;
    const digit_groups groups =
        Steps::join_digits(first + size, size - has_point, has_point != 0 ? fraction : size);
    const number magnitude = (groups.top * hundred_million + groups.middle) * hundred_million + groups.bottom;
    value = (magnitude ^ (0 - number{negative})) + negative;

    const unsigned bad_point =
        has_point & ((first[whole_digits] != point) | (fraction == 0) | ((others & (others - 1)) != 0));
    const unsigned bad_start = (whole_digits == 0) | ((*first == '0') & (whole_digits != 1));
    const unsigned bad_value = (groups.top > greatest_top_group) | (negative & (magnitude == 0));
    const unsigned form = fraction + (has_point & (first[size - 1] == '0')) * ends_in_zero;
    return (bad_point | bad_start | bad_value) != 0 ? no_decimal : form;
}

template <class Steps>
void read_decimals(const std::uint8_t* text, const slice* strings, std::size_t count, std::uint8_t point,
                   number* values, std::uint8_t* forms) {
    for (std::size_t i = 0; i < count; ++i)
        forms[i] = static_cast<std::uint8_t>(read_decimal<Steps>(text, strings[i], point, values[i]));
}

struct scaling {
    number factor;
    number greatest;  ///< The magnitude that still fits.
};

struct scalings {
    scaling by_digits[max_scale + 1];
};

/// Nothing but 0 fits times 10^19, so it is no matter that higher factors wrap.
inline constexpr scalings tens = [] {
    scalings table{};
    scaling next{1, INT64_MAX};
    for (scaling& each : table.by_digits) {
        each = next;
        next = {next.factor * 10, next.greatest / 10};
    }
    return table;
}();

static std::size_t rescale(number* values, std::uint8_t* forms, std::size_t count, unsigned scale) {
    std::size_t misfits = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const unsigned missing = scale - (forms[i] & ~ends_in_zero);
        const scaling by = tens.by_digits[missing <= scale ? missing : 0];
        if (missing > scale || values[i] + by.greatest > 2 * by.greatest) [[unlikely]] {
            forms[i] = no_decimal;
            ++misfits;
        }
        values[i] *= by.factor;
    }
    return misfits;
}

// A byte fits if it lies in either of two ranges: the digits and the letters, or twice the picture's own
// byte.
static std::uint32_t fit_picture(const std::uint8_t* text, const slice* strings, std::size_t count,
                                 const picture& shape, std::uint8_t* misfits) {
    std::uint8_t lows[2][max_picture_size];
    std::uint8_t spans[2][max_picture_size];
    for (unsigned i = 0; i < max_picture_size; ++i) {
        const bool is_place = (shape.places >> i & 1) != 0;
        const bool has_letters = is_place && shape.digits != alphabet::decimal;
        lows[0][i] = is_place ? '0' : shape.text[i];
        spans[0][i] = is_place ? 9 : i < shape.size ? 0 : 0xFF;
        lows[1][i] = !has_letters ? lows[0][i] : shape.digits == alphabet::lower_hex ? 'a' : 'A';
        spans[1][i] = has_letters ? 5 : 0;
    }
    sixteen_bytes varying[2] = {};
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint8_t* const bytes = text + strings[i].start;
        const auto outside = [&](unsigned half) {
            const auto beyond = [&](unsigned range) {
                return half_at(bytes, half) - half_at(lows[range], half) > half_at(spans[range], half);
            };
            return __builtin_bit_cast(sixteen_bytes, beyond(0) & beyond(1));
        };
        const bool fits = is_zero(outside(0) | outside(1)) && strings[i].size == shape.size;
        if (fits) {
            HUFFLOW_UNROLL for (unsigned half = 0; half < 2; ++half) varying[half] |=
                half_at(bytes, half) ^ half_at(shape.text, half);
        }
        misfits[i] = fits ? 0 : 1;
    }
    std::uint32_t places = 0;
    for (unsigned i = 0; i < shape.size; ++i) places |= (varying[i / 16][i % 16] != 0 ? 1U : 0U) << i;
    return places;
}

// Place by place, so that no value waits for its own last digit.
static void read_pictures(const std::uint8_t* text, const slice* strings, std::size_t count,
                          const picture& shape, number* values) {
    constexpr std::size_t batch_size = 128;
    for (std::size_t first = 0; first < count; first += batch_size) {
        const std::size_t end = count - first < batch_size ? count : first + batch_size;
        for (std::size_t i = first; i < end; ++i) values[i] = 0;
        for (std::uint32_t places = shape.places; places != 0; places &= places - 1) {
            const std::uint8_t* const place = text + first_bit(places);
            if (shape.digits == alphabet::decimal) {
                for (std::size_t i = first; i < end; ++i)
                    values[i] = values[i] * 10 + place[strings[i].start] % 16;
            } else {
                for (std::size_t i = first; i < end; ++i) {
                    const unsigned digit = place[strings[i].start];
                    values[i] = values[i] * 16 + digit % 16 + 9 * (digit >> 6);
                }
            }
        }
    }
}

}  // namespace hufflow::kernels::lines
