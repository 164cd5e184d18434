// Numbers of up to eight bytes are read and printed four at a time, each in a lane of 64 bits.
#include "kernels/lines/avx2_steps.hpp"
#include "kernels/lines/loops_with.hpp"

namespace hufflow::kernels::lines {
namespace {

struct avx2_text_steps : avx2_number_steps, bitwise_lists {
    static constexpr unsigned copy_width = 32;

    struct chunk {
        __m256i low;
        __m256i high;
    };

    HUFFLOW_INLINE static chunk load(const std::uint8_t* at) {
        return {piece_at(at), piece_at(at + piece_size)};
    }

    HUFFLOW_INLINE static mask between(chunk bytes, std::uint8_t low, std::uint8_t high) {
        return piece_between(bytes.low, low, high) | mask{piece_between(bytes.high, low, high)} << 32;
    }

    HUFFLOW_INLINE static mask equal(chunk bytes, std::uint8_t value) {
        const __m256i wanted = _mm256_set1_epi8(static_cast<char>(value));
        return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes.low, wanted))) |
               static_cast<mask>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes.high, wanted))) << 32;
    }
};

constexpr unsigned short_at_once = 4;
constexpr unsigned short_size = 8;

HUFFLOW_INLINE __m256i four_of(number value) {
    return _mm256_set1_epi64x(static_cast<long long>(value));
}

HUFFLOW_INLINE __m256i load_four(const void* at) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(at));
}

HUFFLOW_INLINE void store_four(void* at, __m256i lanes) {
    _mm256_storeu_si256(static_cast<__m256i*>(at), lanes);
}

HUFFLOW_INLINE __m256i zero_lanes(__m256i lanes) {
    return _mm256_cmpeq_epi64(lanes, __m256i{});
}

HUFFLOW_INLINE __m256i negate_where(__m256i negative, __m256i lanes) {
    return _mm256_sub_epi64(lanes ^ negative, negative);
}

/// How many of each lane's bytes are all ones.
HUFFLOW_INLINE __m256i count_marked(__m256i marked) {
    return _mm256_sad_epu8(marked & _mm256_set1_epi8(1), __m256i{});
}

/// As eight_digits().
HUFFLOW_INLINE __m256i digits_of_four(__m256i values) {
    const __m256i high = _mm256_srli_epi64(_mm256_mul_epu32(values, four_of(109951163)), 40);
    const __m256i fours =
        _mm256_slli_epi64(high, 32) | _mm256_sub_epi32(values, _mm256_mul_epu32(high, four_of(10000)));
    const __m256i hundreds = _mm256_srli_epi16(_mm256_mulhi_epu16(fours, _mm256_set1_epi16(5243)), 3);
    const __m256i twos = _mm256_slli_epi32(hundreds, 16) |
                         _mm256_sub_epi16(fours, _mm256_mullo_epi16(hundreds, _mm256_set1_epi16(100)));
    const __m256i high_digits = _mm256_mulhi_epu16(twos, _mm256_set1_epi16(6554));
    return _mm256_add_epi16(twos, _mm256_mullo_epi16(high_digits, _mm256_set1_epi16(256 - 10)));
}

/// As shown_part(), as slices. The scale is below 8.
HUFFLOW_INLINE __m256i shown_of_four(__m256i digits, unsigned picture_size, unsigned scale, __m256i least) {
    __m256i up_to_highest = _mm256_cmpgt_epi8(digits, __m256i{});
    const __m256i from_lowest = up_to_highest | _mm256_sub_epi64(__m256i{}, up_to_highest);
    HUFFLOW_UNROLL for (int shift = 8; shift < 64; shift *= 2) up_to_highest |=
        _mm256_srli_epi64(up_to_highest, shift);
    const __m256i count = _mm256_max_epi32(count_marked(up_to_highest), four_of(scale + 1));
    const __m256i fraction =
        _mm256_max_epi32(count_marked(from_lowest & four_of((number{1} << 8 * scale) - 1)), least);
    const __m256i size = count - four_of(scale) + fraction + _mm256_min_epi32(fraction, four_of(1));
    return (four_of(picture_size - (scale != 0 ? 1 : 0)) - count) | _mm256_slli_epi64(size, 32);
}

// The last vector prints up to three slots too many, which `print_overrun` allows for.
void print_fours(const number* values, std::size_t count, const picture& shape, const decimal_style* style,
                 std::uint8_t* text, std::size_t start, slice* printed) {
    if (style == nullptr || shape.size > short_size)
        return print<avx2_text_steps>(values, count, shape, style, text, start, printed);
    const print_plan plan = plan_for(shape);
    const decimal_style own = *style;
    constexpr number second_lane = 0x0808080808080808;
    const __m256i sources = four_of(word_at(plan.digit)) | _mm256_setr_epi64x(0, second_lane, 0, second_lane);
    const __m256i fixed = four_of(word_at(plan.text));
    __m256i starts = four_of(start) + _mm256_setr_epi64x(0, 8, 16, 24);
    for (std::size_t i = 0; i < count; i += short_at_once, starts += four_of(sizeof starts)) {
        const __m256i next = load_four(values + i);
        const __m256i digits = digits_of_four(negate_where(_mm256_cmpgt_epi64(__m256i{}, next), next));
        store_four(text + start + i * short_size,
                   _mm256_add_epi8(fixed, _mm256_shuffle_epi8(digits, sources)));
        const __m256i least = own.leasts != nullptr ? load_four(own.leasts + i) : four_of(own.least);
        store_four(printed + i, _mm256_add_epi64(starts, shown_of_four(digits, plan.size, own.scale, least)));
    }
    if (own.has_negatives) add_signs(values, count, text, printed);
}

/// As read_decimal(), for four short strings. `words` are the 8 bytes that end with each. Returns their
/// forms.
HUFFLOW_INLINE __m256i read_four(__m256i words, __m256i sizes, std::uint8_t point, number* values) {
    const __m256i all = four_of(~number{0});
    const auto starts_with = [&](__m256i unused_bits, std::uint8_t byte) {
        return _mm256_cmpeq_epi64(_mm256_srlv_epi64(words, unused_bits) & four_of(0xFF), four_of(byte));
    };
    const __m256i negative = starts_with(four_of(64) - _mm256_slli_epi64(sizes, 3), '-');
    sizes += negative;
    const __m256i unused_bits = four_of(64) - _mm256_slli_epi64(sizes, 3);
    const __m256i figures = (words ^ _mm256_set1_epi8('0')) & _mm256_sllv_epi64(all, unused_bits);

    // What lies before the point moves up over it. A second point stays among the digits, and so is too
    // great.
    const __m256i points = _mm256_cmpeq_epi8(figures, _mm256_set1_epi8(static_cast<char>(point ^ '0')));
    const __m256i has_point = ~zero_lanes(points);
    const __m256i moving =
        has_point & (_mm256_slli_epi64(~points & _mm256_add_epi64(points, all), 8) | four_of(0xFF));
    const __m256i digits = _mm256_blendv_epi8(figures, _mm256_slli_epi64(figures, 8), moving);
    const __m256i fours = _mm256_madd_epi16(_mm256_maddubs_epi16(digits, _mm256_set1_epi16(1 << 8 | 10)),
                                            _mm256_set1_epi32(1 << 16 | 100));
    const __m256i magnitudes = _mm256_mul_epu32(fours, four_of(10000)) + _mm256_srli_epi64(fours, 32);
    store_four(values, negate_where(negative, magnitudes));

    const __m256i fraction = count_marked(has_point & ~moving);
    const __m256i whole_digits = sizes - fraction + has_point;
    const __m256i bad_start = zero_lanes(whole_digits) |
                              (starts_with(unused_bits, '0') & _mm256_cmpgt_epi64(whole_digits, four_of(1)));
    const __m256i bad = bad_start | ~zero_lanes(_mm256_subs_epu8(digits, _mm256_set1_epi8(9))) |
                        (has_point & zero_lanes(fraction)) | (negative & zero_lanes(magnitudes));
    const __m256i padded = has_point & zero_lanes(_mm256_srli_epi64(figures, 56)) & four_of(ends_in_zero);
    return _mm256_blendv_epi8(fraction | padded, four_of(no_decimal), bad);
}

void read_decimal_fours(const std::uint8_t* text, const slice* strings, std::size_t count, std::uint8_t point,
                        number* values, std::uint8_t* forms) {
    std::size_t i = 0;
    for (; i + short_at_once <= count; i += short_at_once) {
        const __m256i sizes = _mm256_srli_epi64(load_four(strings + i), 32);
        if (_mm256_movemask_epi8(_mm256_cmpgt_epi64(sizes, four_of(short_size))) != 0) {
            read_decimals<avx2_text_steps>(text, strings + i, short_at_once, point, values + i, forms + i);
            continue;
        }
        const auto last_word = [&](std::size_t lane) {
            return static_cast<long long>(
                word_at(text + strings[i + lane].start + strings[i + lane].size - short_size));
        };
        const __m256i found =
            read_four(_mm256_setr_epi64x(last_word(0), last_word(1), last_word(2), last_word(3)), sizes,
                      point, values + i);
        const __m128i pairs =
            _mm256_castsi256_si128(found) | _mm_slli_epi64(_mm256_extracti128_si256(found, 1), 16);
        base::store_ordered(forms + i, static_cast<std::uint32_t>(pairs[0] | pairs[1] << 8));
    }
    read_decimals<avx2_text_steps>(text, strings + i, count - i, point, values + i, forms + i);
}

}  // namespace

constexpr loops avx2_loops = [] {
    loops table = loops_with<avx2_text_steps>;
    table.read_decimals = read_decimal_fours;
    table.print = print_fours;
    return table;
}();

}  // namespace hufflow::kernels::lines
