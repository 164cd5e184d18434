// Four numbers at a time. A last, partial vector reads and writes in the arrays' margins.
#include "kernels/avx2/avx2.hpp"
#include "kernels/numbers/portable.hpp"

namespace hufflow::kernels::numbers {
namespace {

using namespace avx2;

constexpr unsigned lanes = width / sizeof(number);
static_assert(2 * width <= margin);

HUFFLOW_INLINE vector each(number value) {
    return _mm256_set1_epi64x(static_cast<long long>(value));
}

HUFFLOW_INLINE std::size_t at_most(std::size_t limit, std::size_t count) {
    return count < limit ? count : limit;
}

HUFFLOW_INLINE vector add_lanes(vector a, vector b) {
    return _mm256_add_epi64(a, b);
}

HUFFLOW_INLINE vector subtract_lanes(vector a, vector b) {
    return _mm256_sub_epi64(a, b);
}

HUFFLOW_INLINE vector negative_lanes(vector values) {
    return _mm256_cmpgt_epi64(vector{}, values);
}

HUFFLOW_INLINE vector negate_where(vector negative, vector values) {
    return subtract_lanes(values ^ negative, negative);
}

HUFFLOW_INLINE number or_of_lanes(vector values) {
    const __m128i pairs = _mm256_castsi256_si128(values) | _mm256_extracti128_si256(values, 1);
    return static_cast<number>(_mm_cvtsi128_si64(pairs | _mm_unpackhi_epi64(pairs, pairs)));
}

// AVX2 cannot count leading zeros, but a double's exponent does, for the numbers that fit its fraction.
constexpr unsigned fraction_bits = 52;
constexpr unsigned exponent_bias = 1023;

HUFFLOW_INLINE bool fit_fraction(vector values) {
    return _mm256_testz_si256(values, each(~number{0} << fraction_bits)) != 0;
}

/// The number of each one's top bit, plus the bias. The subtraction is exact and its result at least 1, so
/// the caller's floating-point settings play no part, and nothing is raised.
HUFFLOW_INLINE vector biased_top_bits(vector values) {
    const vector two_to_52 = each(number{exponent_bias + fraction_bits} << fraction_bits);
    const __m256d exact = _mm256_castsi256_pd(values | two_to_52 | each(1)) - _mm256_castsi256_pd(two_to_52);
    return _mm256_srli_epi64(_mm256_castpd_si256(exact), fraction_bits);
}

// A comparison and its blend take five cycles, so several vectors go side by side.
range survey_vectors(const number* values, std::size_t count) {
    constexpr unsigned ways = 4;
    if (count < 4 * ways * lanes) return survey(values, count);
    const vector first = each(values[0]);
    vector ends[2 * ways] = {first, first, first, first, first, first, first, first};
    vector varying{};
    const auto take_in = [&](const number* group) __attribute__((always_inline)) {
        HUFFLOW_UNROLL for (unsigned way = 0; way < ways; ++way) {
            const vector next = load(group + way * lanes);
            vector& least = ends[way];
            vector& most = ends[ways + way];
            least = select(_mm256_cmpgt_epi64(least, next), next, least);
            most = select(_mm256_cmpgt_epi64(next, most), next, most);
            varying |= next ^ first;
        }
    };
    const number* const last_group = values + count - ways * lanes;  // it may overlap the one before
    for (const number* group = values; group < last_group; group += ways * lanes) take_in(group);
    take_in(last_group);

    number listed[2 * ways * lanes];
    HUFFLOW_UNROLL for (unsigned i = 0; i < 2 * ways; ++i) store(listed + i * lanes, ends[i]);
    const range whole = survey(listed, 2 * ways * lanes);
    return {whole.least, whole.most, or_of_lanes(varying)};
}

// Indexes and lengths fit in half a lane, for which there is a maximum.
number greatest_of_vectors(const number* values, std::size_t count) {
    if (count < lanes) return greatest_of(values, count);
    vector halves = load(values + count - lanes);
    for (std::size_t i = 0; i + lanes <= count; i += lanes)
        halves = _mm256_max_epu32(halves, load(values + i));
    number listed[lanes];
    store(listed, halves);
    return or_of_lanes(halves) >> 32 == 0 ? greatest_of(listed, lanes) : greatest_of(values, count);
}

/// For each mask of lanes, the order of halves that brings those lanes to the front.
struct lane_orders {
    alignas(width) std::uint32_t of[1 << lanes][2 * lanes];
};

constexpr lane_orders to_front = [] {
    lane_orders orders{};
    for (unsigned mask = 0; mask < 1 << lanes; ++mask) {
        for (unsigned half = 0, kept = 0; half < 2 * lanes; ++half) {
            if ((mask >> half / 2 & 1) != 0) orders.of[mask][kept++] = half;
        }
    }
    return orders;
}();

std::size_t list_unlike_vectors(const number* values, const number* others, std::size_t others_step,
                                std::size_t count, number* positions, number* unlike) {
    vector position = _mm256_setr_epi64x(0, 1, 2, 3);
    const vector only = each(*others);
    std::size_t found = 0;
    for (std::size_t i = 0; i < count; i += lanes, position += each(lanes)) {
        const vector next = load(values + i);
        const vector equal = _mm256_cmpeq_epi64(next, others_step != 0 ? load(others + i) : only);
        const unsigned differing =
            _bzhi_u32(~static_cast<unsigned>(_mm256_movemask_pd(_mm256_castsi256_pd(equal))),
                      static_cast<unsigned>(at_most(lanes, count - i)));
        const vector order = load(to_front.of[differing]);
        store(positions + found, _mm256_permutevar8x32_epi32(position, order));
        store(unlike + found, _mm256_permutevar8x32_epi32(next, order));
        found += static_cast<unsigned>(_mm_popcnt_u32(differing));
    }
    return found;
}

void to_token_vectors(const number* residuals, std::size_t count, unsigned precision, std::uint8_t* tokens) {
    const auto tokens_of = [&](vector next) __attribute__((always_inline)) {
        const vector extra = _mm256_subs_epu16(biased_top_bits(next), each(exponent_bias + precision));
        return add_lanes(_mm256_sllv_epi64(extra, each(precision)), _mm256_srlv_epi64(next, extra));
    };
    for (std::size_t i = 0; i < count; i += 2 * lanes) {
        const vector low = load(residuals + i);
        const vector high = load(residuals + i + lanes);
        if (!fit_fraction(low | high)) [[unlikely]] {
            to_tokens(residuals + i, at_most(2 * lanes, count - i), precision, tokens + i);
            continue;
        }
        const vector words = _mm256_packus_epi32(tokens_of(low), tokens_of(high));  // 0 1 4 5, 2 3 6 7
        const __m128i bytes =
            _mm256_castsi256_si128(words) | _mm_slli_epi32(_mm256_extracti128_si256(words, 1), 8);
        _mm_storeu_si64(tokens + i, _mm_shuffle_epi8(bytes, _mm_cvtsi64_si128(0x0D090C0805010400)));
    }
}

/// The sizes of four tokens' extra bits, a byte each. Four sizes add up to less than 256.
class extra_sizes {
public:
    HUFFLOW_INLINE extra_sizes(const std::uint8_t* tokens, unsigned precision) {
        const std::uint32_t octaves =
            base::load_ordered<std::uint32_t>(tokens) >> precision & (0xFFU >> precision) * ones;
        sizes_ = octaves - ((octaves + 0x7F * ones) >> 7 & ones);
    }

    HUFFLOW_INLINE vector sizes() const { return spread(sizes_); }
    HUFFLOW_INLINE vector starts() const { return spread(sizes_ * ones << 8); }
    HUFFLOW_INLINE unsigned start(unsigned lane) const { return (sizes_ * ones << 8) >> 8 * lane & 0xFF; }
    HUFFLOW_INLINE unsigned total() const { return sizes_ * ones >> 24; }

    HUFFLOW_INLINE static vector spread(std::uint32_t bytes) {
        return _mm256_cvtepu8_epi64(_mm_cvtsi32_si128(static_cast<int>(bytes)));
    }

private:
    static constexpr std::uint32_t ones = 0x01010101;
    std::uint32_t sizes_;
};

HUFFLOW_INLINE vector keep_low(vector values, vector sizes) {
    return _mm256_andnot_si256(_mm256_sllv_epi64(each(~number{0}), sizes), values);
}

// Four short strings of bits are joined, and appended as one.
std::size_t put_extra_bit_vectors(const number* residuals, const std::uint8_t* tokens, std::size_t count,
                                  unsigned precision, std::uint8_t* bits, std::size_t position) {
    bit_appender out(bits, position);
    std::size_t i = 0;
    for (; i + lanes <= count; i += lanes) {
        const extra_sizes extra(tokens + i, precision);
        if (extra.total() <= window_bits) {
            const vector strings = keep_low(load(residuals + i), extra.sizes());
            out.put_short(or_of_lanes(_mm256_sllv_epi64(strings, extra.starts())), extra.total());
            continue;
        }
        for (std::size_t each_one = i; each_one < i + lanes; ++each_one)
            out.put_extra(residuals[each_one], tokens[each_one], precision);
    }
    for (; i < count; ++i) out.put_extra(residuals[i], tokens[i], precision);
    return out.position();
}

/// The bits from each of four starts on. Neighbouring lanes that share a load span at most `window_bits`.
template <unsigned LanesInLoad>
HUFFLOW_INLINE vector bits_of_four(const std::uint8_t* bits, std::size_t position, const extra_sizes& extra) {
    const auto window = [&](unsigned lane) __attribute__((always_inline)) {
        const std::size_t start = position + extra.start(lane);
        return each(base::load_ordered<number>(bits + start / 8) >> start % 8);
    };
    if constexpr (LanesInLoad == lanes) {
        return _mm256_srlv_epi64(window(0), extra.starts());
    } else if constexpr (LanesInLoad == 2) {
        return _mm256_srlv_epi64(_mm256_blend_epi32(window(0), window(2), 0xF0),
                                 _mm256_bslli_epi128(extra.sizes(), 8));
    } else {
        return _mm256_blend_epi32(_mm256_blend_epi32(window(0), window(1), 0x0C),
                                  _mm256_blend_epi32(window(2), window(3), 0xC0), 0xF0);
    }
}

/// Takes whole vectors only, since the bits of tokens in the margin may lie beyond that of `bits`.
template <unsigned LanesInLoad>
std::size_t read_residuals(const std::uint8_t* tokens, std::size_t count, unsigned precision,
                           const std::uint8_t* bits, std::size_t position, number* residuals) {
    for (std::size_t i = 0; i < count; i += lanes) {
        const extra_sizes extra(tokens + i, precision);
        const vector sizes = extra.sizes();
        const vector top = extra_sizes::spread(base::load_ordered<std::uint32_t>(tokens + i)) -
                           _mm256_sllv_epi64(sizes, each(precision));
        store(residuals + i, _mm256_sllv_epi64(top, sizes) |
                                 keep_low(bits_of_four<LanesInLoad>(bits, position, extra), sizes));
        position += extra.total();
    }
    return position;
}

void from_token_vectors(const std::uint8_t* tokens, std::size_t count, unsigned greatest,
                        const token_code& code, const std::uint8_t* bits, std::size_t position,
                        number* values) {
    constexpr std::size_t batch_size = 512;  // which stays in the first cache for its second pass
    const unsigned most = extra_bits_of(greatest, code.precision);
    const auto read = lanes * most <= window_bits ? read_residuals<lanes>
                      : 2 * most <= window_bits   ? read_residuals<2>
                                                  : read_residuals<1>;
    while (most != 0 && most <= window_bits && count >= lanes) {
        const std::size_t size = at_most(batch_size, count / lanes * lanes);
        position = read(tokens, size, code.precision, bits, position, values);
        map_from_residuals(size, code, values, [=](std::size_t i) { return values[i]; });
        tokens += size;
        values += size;
        count -= size;
    }
    from_tokens(tokens, count, greatest, code, bits, position, values);
}

/// As high_product(), from the four products of the halves.
HUFFLOW_INLINE vector high_products(vector a, number b) {
    const vector high = _mm256_srli_epi64(a, 32);
    const vector first_cross =
        add_lanes(_mm256_mul_epu32(high, each(b)), _mm256_srli_epi64(_mm256_mul_epu32(a, each(b)), 32));
    const vector second_cross = add_lanes(_mm256_mul_epu32(a, each(b >> 32)), first_cross & each(0xFFFFFFFF));
    return add_lanes(_mm256_mul_epu32(high, each(b >> 32)),
                     _mm256_srli_epi64(first_cross, 32) + _mm256_srli_epi64(second_cross, 32));
}

HUFFLOW_INLINE vector halve_rounding_up(vector halves) {
    return _mm256_srli_epi64(add_lanes(halves, each(1)), 1);
}

HUFFLOW_INLINE vector zero_where_zero(vector test, vector values) {
    return _mm256_andnot_si256(_mm256_cmpeq_epi64(test, vector{}), values);
}

void to_whole_vectors(const number* floats, std::size_t count, decimal_form form, number* wholes) {
    const float_layout layout = layout_of(form);
    const auto zeros = static_cast<unsigned>(__builtin_clzll(fives.of[form.digits].value));
    const number multiplier = fives.of[form.digits].value << zeros;
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector next = load(floats + i);
        const vector exponent = _mm256_srlv_epi64(next & each(~layout.sign), each(layout.fraction_bits));
        const vector significand =
            _mm256_sllv_epi64(next, each(63 - layout.fraction_bits)) | each(number{1} << 63);
        const vector shift = each(layout.bias + zeros - 2 - form.digits) - exponent;
        const vector halves = _mm256_srlv_epi64(high_products(significand, multiplier), shift);
        store(wholes + i,
              negate_where(negative_lanes(next), halve_rounding_up(zero_where_zero(shift, halves))));
    }
}

void to_float_vectors(const number* wholes, std::size_t count, decimal_form form, number* floats) {
    const float_layout layout = layout_of(form);
    const power_of_five five = fives.of[form.digits];
    const vector top_exponent = each(layout.bias + 62 - five.bits - form.digits);
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector next = load(wholes + i);
        const vector negative = negative_lanes(next);
        const vector magnitude = negate_where(negative, next);
        if (!fit_fraction(magnitude)) [[unlikely]] {
            to_floats(wholes + i, at_most(lanes, count - i), form, floats + i);
            continue;
        }
        const vector zeros = each(exponent_bias + 63) - biased_top_bits(magnitude);
        const vector quotient = high_products(_mm256_sllv_epi64(magnitude, zeros), five.reciprocal);
        const vector carry = _mm256_srli_epi64(quotient, 63);
        const vector significand =
            halve_rounding_up(_mm256_srlv_epi64(quotient, each(61 - layout.fraction_bits) + carry));
        const vector exponent = _mm256_sllv_epi64(top_exponent + carry - zeros, each(layout.fraction_bits));
        store(floats + i,
              zero_where_zero(next, add_lanes(exponent, significand)) | (negative & each(layout.sign)));
    }
}

}  // namespace

constexpr loops avx2_loops = [] {
    loops table = portable_loops;
    table.survey = survey_vectors;
    table.greatest = greatest_of_vectors;
    table.list_unlike = list_unlike_vectors;
    table.to_tokens = to_token_vectors;
    table.put_extra_bits = put_extra_bit_vectors;
    table.from_tokens = from_token_vectors;
    table.to_wholes = to_whole_vectors;
    table.to_floats = to_float_vectors;
    return table;
}();

}  // namespace hufflow::kernels::numbers
