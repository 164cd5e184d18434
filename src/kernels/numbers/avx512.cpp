// Eight numbers at a time. A last, partial vector reads and writes in the arrays' margins.
#include "kernels/avx512/avx512.hpp"
#include "kernels/numbers/portable.hpp"

namespace hufflow::kernels::numbers {
namespace {

using namespace avx512;

constexpr unsigned lanes = width / sizeof(number);
static_assert(width <= margin);

HUFFLOW_INLINE vector each(number value) {
    return _mm512_set1_epi64(static_cast<long long>(value));
}

HUFFLOW_INLINE __mmask8 first_lanes(std::size_t count) {
    return static_cast<__mmask8>(count >= lanes ? 0xFF : (1U << count) - 1);
}

HUFFLOW_INLINE vector running_sums(vector values) {
    values = _mm512_add_epi64(values, _mm512_alignr_epi64(values, vector{}, lanes - 1));
    values = _mm512_add_epi64(values, _mm512_alignr_epi64(values, vector{}, lanes - 2));
    return _mm512_add_epi64(values, _mm512_alignr_epi64(values, vector{}, lanes - 4));
}

HUFFLOW_INLINE vector last_in_all(vector values) {
    return _mm512_permutexvar_epi64(each(lanes - 1), values);
}

HUFFLOW_INLINE number first_of(vector values) {
    return static_cast<number>(values[0]);
}

HUFFLOW_INLINE vector load_tokens(const std::uint8_t* tokens, __mmask8 wanted = 0xFF) {
    return _mm512_cvtepu8_epi64(_mm_maskz_loadu_epi8(wanted, tokens));
}

HUFFLOW_INLINE vector extra_sizes(vector tokens, vector precision) {
    return _mm512_subs_epu8(_mm512_srlv_epi64(tokens, precision), each(1));
}

HUFFLOW_INLINE vector keep_low(vector values, vector sizes) {
    return _mm512_andnot_si512(_mm512_sllv_epi64(each(~number{0}), sizes), values);
}

void accumulate_vectors(number* values, std::size_t count) {
    vector before{};
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector sums = running_sums(load(values + i));
        store(values + i, _mm512_add_epi64(sums, before));
        before = _mm512_add_epi64(before, last_in_all(sums));
    }
}

std::size_t list_unlike_vectors(const number* values, const number* others, std::size_t others_step,
                                std::size_t count, number* positions, number* unlike) {
    vector position = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7);
    const vector only = each(*others);
    std::size_t found = 0;
    for (std::size_t i = 0; i < count; i += lanes, position += each(lanes)) {
        const vector next = load(values + i);
        const __mmask8 differs = _mm512_mask_cmpneq_epi64_mask(first_lanes(count - i), next,
                                                               others_step != 0 ? load(others + i) : only);
        store(positions + found, _mm512_mask_compress_epi64(position, differs, position));
        store(unlike + found, _mm512_mask_compress_epi64(next, differs, next));
        found += static_cast<unsigned>(_mm_popcnt_u32(differs));
    }
    return found;
}

/// Rounded down. The instruction names its own rounding and raises nothing, so the caller's floating-point
/// settings play no part.
HUFFLOW_INLINE vector as_doubles(vector values) {
    return _mm512_castpd_si512(_mm512_cvt_roundepu64_pd(values, _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC));
}

// A double's exponent and the top of its fraction are a token already.
void to_token_vectors(const number* residuals, std::size_t count, unsigned precision, std::uint8_t* tokens) {
    const vector shift = each(52 - precision);
    const vector excess = each(number{1022 + precision} << precision);
    const vector least_long = each(number{1} << precision);
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector next = load(residuals + i);
        const vector token = _mm512_mask_sub_epi64(next, _mm512_cmpge_epu64_mask(next, least_long),
                                                   _mm512_srlv_epi64(as_doubles(next), shift), excess);
        _mm_storel_epi64(reinterpret_cast<__m128i*>(tokens + i), _mm512_cvtepi64_epi8(token));
    }
}

// Neighbours are joined twice, so that only two strings of bits are left to append one by one.
std::size_t put_extra_bit_vectors(const number* residuals, const std::uint8_t* tokens, std::size_t count,
                                  unsigned precision, std::uint8_t* bits, std::size_t position) {
    bit_appender out(bits, position);
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector sizes = extra_sizes(load_tokens(tokens + i, first_lanes(count - i)), each(precision));
        const vector ones = keep_low(load(residuals + i), sizes);
        const vector twos = ones | _mm512_sllv_epi64(_mm512_bsrli_epi128(ones, 8), sizes);
        const vector two_sizes = sizes + _mm512_bsrli_epi128(sizes, 8);
        const vector fours = twos | _mm512_sllv_epi64(_mm512_permutex_epi64(twos, 2), two_sizes);
        const vector four_sizes = two_sizes + _mm512_permutex_epi64(two_sizes, 2);
        const bool are_short = _mm512_cmpgt_epu64_mask(four_sizes, each(window_bits)) == 0;
        alignas(width) number strings[lanes];
        alignas(width) number lengths[lanes];
        store(strings, are_short ? fours : ones);
        store(lengths, are_short ? four_sizes : sizes);
        if (are_short) {
            for (unsigned lane = 0; lane < lanes; lane += 4)
                out.put_short(strings[lane], static_cast<unsigned>(lengths[lane]));
        } else {
            for (unsigned lane = 0; lane < lanes; ++lane)
                out.put(strings[lane], static_cast<unsigned>(lengths[lane]));
        }
    }
    return out.position();
}

// Eight strings of at most `window_bits` start within the first 50 of the 64 bytes that are loaded.
void from_token_vectors(const std::uint8_t* tokens, std::size_t count, unsigned greatest,
                        const token_code& code, const std::uint8_t* bits, std::size_t position,
                        number* values) {
    if (const unsigned most = extra_bits_of(greatest, code.precision); most == 0 || most > window_bits)
        return from_tokens(tokens, count, greatest, code, bits, position, values);

    const vector precision = each(code.precision);
    const vector base = each(code.base);
    const vector factor = each(code.factor);
    const vector sign_bits = each(code.is_signed ? 1 : 0);
    const vector low_byte_of_lane = byte_indices() & bytes_of(8);
    const vector byte_in_lane = byte_indices() & bytes_of(7);
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector token = load_tokens(tokens + i);
        const vector sizes = extra_sizes(token, precision);
        const vector ends = running_sums(sizes);
        const vector starts = ends - sizes + each(position % 8);
        const vector first_bytes = _mm512_shuffle_epi8(_mm512_srli_epi64(starts, 3), low_byte_of_lane);
        const vector windows =
            _mm512_permutexvar_epi8(_mm512_add_epi8(first_bytes, byte_in_lane), load(bits + position / 8));
        const vector low = keep_low(_mm512_srlv_epi64(windows, starts & each(7)), sizes);
        const vector residual = _mm512_sllv_epi64(token - _mm512_sllv_epi64(sizes, precision), sizes) | low;
        const vector steps = _mm512_srlv_epi64(residual, sign_bits) ^ -(residual & sign_bits);
        store(values + i, _mm512_add_epi64(base, _mm512_mullo_epi64(steps, factor)));
        position += first_of(last_in_all(ends));
    }
}

/// As high_product(), from the four products of the halves.
HUFFLOW_INLINE vector high_products(vector a, number b) {
    const vector high = _mm512_srli_epi64(a, 32);
    const vector first_cross = _mm512_add_epi64(_mm512_mul_epu32(high, each(b)),
                                                _mm512_srli_epi64(_mm512_mul_epu32(a, each(b)), 32));
    const vector second_cross =
        _mm512_add_epi64(_mm512_mul_epu32(a, each(b >> 32)), first_cross & each(0xFFFFFFFF));
    return _mm512_add_epi64(_mm512_mul_epu32(high, each(b >> 32)),
                            _mm512_srli_epi64(first_cross, 32) + _mm512_srli_epi64(second_cross, 32));
}

HUFFLOW_INLINE vector halve_rounding_up(vector halves) {
    return _mm512_srli_epi64(_mm512_add_epi64(halves, each(1)), 1);
}

void to_whole_vectors(const number* floats, std::size_t count, decimal_form form, number* wholes) {
    const float_layout layout = layout_of(form);
    const auto zeros = static_cast<unsigned>(__builtin_clzll(fives.of[form.digits].value));
    const number multiplier = fives.of[form.digits].value << zeros;
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector next = load(floats + i);
        const vector exponent = _mm512_srlv_epi64(next & each(~layout.sign), each(layout.fraction_bits));
        const vector significand =
            _mm512_sllv_epi64(next, each(63 - layout.fraction_bits)) | each(number{1} << 63);
        const vector shift = each(layout.bias + zeros - 2 - form.digits) - exponent;
        const vector magnitude = halve_rounding_up(_mm512_maskz_srlv_epi64(
            _mm512_test_epi64_mask(shift, shift), high_products(significand, multiplier), shift));
        store(wholes + i, _mm512_mask_sub_epi64(magnitude, _mm512_movepi64_mask(next), vector{}, magnitude));
    }
}

// As in to_token_vectors(), a double's exponent counts the leading zeros.
void to_float_vectors(const number* wholes, std::size_t count, decimal_form form, number* floats) {
    const float_layout layout = layout_of(form);
    const power_of_five five = fives.of[form.digits];
    const vector top_exponent = each(layout.bias + 62 - five.bits - form.digits);
    for (std::size_t i = 0; i < count; i += lanes) {
        const vector next = load(wholes + i);
        const vector magnitude = _mm512_abs_epi64(next);
        const vector zeros = each(1023 + 63) - _mm512_srli_epi64(as_doubles(magnitude), 52);
        const vector quotient = high_products(_mm512_sllv_epi64(magnitude, zeros), five.reciprocal);
        const vector carry = _mm512_srli_epi64(quotient, 63);
        const vector significand =
            halve_rounding_up(_mm512_srlv_epi64(quotient, each(61 - layout.fraction_bits) + carry));
        const vector exponent = _mm512_sllv_epi64(top_exponent + carry - zeros, each(layout.fraction_bits));
        const vector bits = _mm512_maskz_add_epi64(_mm512_test_epi64_mask(next, next), exponent, significand);
        store(floats + i, _mm512_mask_or_epi64(bits, _mm512_movepi64_mask(next), bits, each(layout.sign)));
    }
}

}  // namespace

constexpr loops avx512_loops = [] {
    loops table = portable_loops;
    table.accumulate = accumulate_vectors;
    table.list_unlike = list_unlike_vectors;
    table.to_tokens = to_token_vectors;
    table.put_extra_bits = put_extra_bit_vectors;
    table.from_tokens = from_token_vectors;
    table.to_wholes = to_whole_vectors;
    table.to_floats = to_float_vectors;
    return table;
}();

}  // namespace hufflow::kernels::numbers
