// A chunk is one vector, and numbers are read and printed eight at a time, each in a lane of 64 bits.
#include "kernels/avx512/avx512.hpp"
#include "kernels/lines/avx2_steps.hpp"
#include "kernels/lines/loops_with.hpp"

namespace hufflow::kernels::lines {
namespace {

using namespace avx512;

struct avx512_text_steps : avx2_number_steps {
    static constexpr unsigned copy_width = 32;

    using chunk = vector;

    HUFFLOW_INLINE static chunk load(const std::uint8_t* at) { return avx512::load(at); }

    HUFFLOW_INLINE static mask between(chunk bytes, std::uint8_t low, std::uint8_t high) {
        return _mm512_cmple_epu8_mask(_mm512_sub_epi8(bytes, bytes_of(low)), bytes_of(high - low));
    }

    HUFFLOW_INLINE static mask equal(chunk bytes, std::uint8_t value) {
        return _mm512_cmpeq_epi8_mask(bytes, bytes_of(value));
    }

    HUFFLOW_INLINE static void list(mask bits, std::uint32_t origin, std::uint32_t* out) {
        vector numbers = _mm512_mask_compress_epi8(byte_indices(), bits, byte_indices());
        const std::uint32_t* const end = out + count_bits(bits);
        do {
            const vector sixteen = _mm512_cvtepu8_epi32(_mm512_castsi512_si128(numbers));
            store(out, _mm512_add_epi32(sixteen, _mm512_set1_epi32(static_cast<int>(origin))));
            numbers = _mm512_alignr_epi32(numbers, numbers, 4);
            out += 16;
        } while (out < end);
    }

    HUFFLOW_INLINE static void list_ranks(mask some, mask all, std::uint32_t origin, std::uint32_t* out) {
        list(_pext_u64(some, all), origin, out);
    }
};

constexpr unsigned numbers_at_once = width / sizeof(number);

HUFFLOW_INLINE vector lanes_of(number value) {
    return _mm512_set1_epi64(static_cast<long long>(value));
}

/// How many of each lane's bytes are marked.
HUFFLOW_INLINE vector count_bytes(__mmask64 marked) {
    return _mm512_sad_epu8(_mm512_maskz_mov_epi8(marked, bytes_of(1)), vector{});
}

/// The bytes of each lane that lie below its first that is not 0.
HUFFLOW_INLINE __mmask64 low_zero_bytes(vector words) {
    return _mm512_movepi8_mask(_mm512_andnot_si512(words, _mm512_sub_epi64(words, lanes_of(1))));
}

HUFFLOW_INLINE vector reverse_lanes(vector words) {
    return _mm512_shuffle_epi8(words, byte_indices() ^ bytes_of(7));
}

/// As eight_digits().
HUFFLOW_INLINE vector digit_lanes(vector values) {
    const vector high = _mm512_srli_epi64(_mm512_mul_epu32(values, lanes_of(109951163)), 40);
    const vector fours =
        _mm512_slli_epi64(high, 32) | _mm512_sub_epi32(values, _mm512_mul_epu32(high, lanes_of(10000)));
    const vector hundreds = _mm512_srli_epi16(_mm512_mulhi_epu16(fours, words_of(5243)), 3);
    const vector twos = _mm512_slli_epi32(hundreds, 16) |
                        _mm512_sub_epi16(fours, _mm512_mullo_epi16(hundreds, words_of(100)));
    const vector high_digits = _mm512_mulhi_epu16(twos, words_of(6554));
    return _mm512_add_epi16(twos, _mm512_mullo_epi16(high_digits, words_of(256 - 10)));
}

/// Divides by 10^8, and returns the remainder. Every step rounds down by its own instruction, whatever the
/// caller's settings, and the quotient is below 2^38. So it is at most one too small.
HUFFLOW_INLINE vector take_eight_digits(vector& values) {
    constexpr int down = _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC;
    constexpr double just_under_reciprocal = 0x1.5798ee2308c39p-27;
    const __m512d ratio = _mm512_mul_round_pd(_mm512_cvt_roundepu64_pd(values, down),
                                              _mm512_set1_pd(just_under_reciprocal), down);
    const vector quotient = _mm512_cvtt_roundpd_epu64(ratio, _MM_FROUND_NO_EXC);
    const vector rest = _mm512_sub_epi64(values, _mm512_mullo_epi64(quotient, lanes_of(hundred_million)));
    const __mmask8 is_short = _mm512_cmpge_epu64_mask(rest, lanes_of(hundred_million));
    values = _mm512_mask_add_epi64(quotient, is_short, quotient, lanes_of(1));
    return _mm512_mask_sub_epi64(rest, is_short, rest, lanes_of(hundred_million));
}

/// Puts eight numbers' digits in their slots, which fill one, two or four vectors.
class slot_printer {
public:
    [[gnu::always_inline]] explicit slot_printer(const print_plan& plan) : vectors_(plan.slot / 8) {
        const vector in_slot = byte_indices() & bytes_of(plan.slot - 1);
        const auto repeated = [&](const std::uint8_t* bytes) {
            return _mm512_permutexvar_epi8(in_slot,
                                           _mm512_castsi256_si512(avx2_number_steps::piece_at(bytes)));
        };
        const vector digit = repeated(plan.digit);
        text_ = repeated(plan.text);
        low_places_ = _mm512_cmplt_epu8_mask(digit, bytes_of(16));
        high_places_ = _mm512_cmpge_epi8_mask(digit, bytes_of(16));
        // A digit's byte within its lane, that lane, and for the second word the second table.
        const vector lane = _mm512_srl_epi16(byte_indices() ^ in_slot,
                                             _mm_cvtsi32_si128(static_cast<int>(first_bit(vectors_))));
        sources_ = (digit & bytes_of(7)) | lane | _mm512_slli_epi16(digit & bytes_of(8), 3);
        next_lanes_ = bytes_of(width / vectors_);
    }

    template <unsigned Words>
    [[gnu::always_inline]] void print(const vector (&words)[3], std::uint8_t* slots) const {
        vector sources = sources_;
        for (unsigned i = 0; i < vectors_; ++i, sources = _mm512_add_epi8(sources, next_lanes_)) {
            vector digits = _mm512_maskz_permutex2var_epi8(low_places_, words[0], sources, words[1]);
            if (Words == 3) digits = _mm512_mask_permutexvar_epi8(digits, high_places_, sources, words[2]);
            store(slots + i * width, _mm512_add_epi8(text_, digits));
        }
    }

private:
    vector text_;
    vector sources_;
    vector next_lanes_;
    __mmask64 low_places_;
    __mmask64 high_places_;
    unsigned vectors_;
};

/// As shown_part(), as slices.
template <unsigned Words>
HUFFLOW_INLINE vector shown_lanes(const vector (&words)[3], unsigned picture_size, unsigned scale,
                                  vector least) {
    vector digits = lanes_of(scale + 1);
    vector zeros = lanes_of(scale);
    HUFFLOW_UNROLL for (unsigned i = 0; i < Words; ++i) {
        const __mmask8 has_digits = _mm512_test_epi64_mask(words[i], words[i]);
        const vector above = lanes_of(8 * i + 8) - count_bytes(low_zero_bytes(reverse_lanes(words[i])));
        digits = _mm512_mask_max_epu64(digits, has_digits, digits, above);
        zeros = _mm512_mask_min_epu64(zeros, has_digits, zeros,
                                      lanes_of(8 * i) + count_bytes(low_zero_bytes(words[i])));
    }
    const vector fraction = _mm512_max_epu64(lanes_of(scale) - zeros, least);
    const vector size =
        _mm512_add_epi64(digits - lanes_of(scale) + _mm512_min_epu64(fraction, lanes_of(1)), fraction);
    return (lanes_of(picture_size - (scale != 0 ? 1 : 0)) - digits) | _mm512_slli_epi64(size, 32);
}

// The last vector prints up to seven slots too many, which `print_overrun` allows for.
template <unsigned Words>
HUFFLOW_INLINE void print_lanes(const number* values, std::size_t count, const print_plan& plan,
                                const decimal_style* style, std::uint8_t* text, std::size_t at,
                                slice* printed) {
    const slot_printer slots(plan);
    const decimal_style own = style != nullptr ? *style : decimal_style{};
    const unsigned size = plan.size;
    const std::size_t step = numbers_at_once * plan.slot;
    vector starts = lanes_of(at) + _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7) * plan.slot;
    for (std::size_t i = 0; i < count; i += numbers_at_once, at += step, starts += lanes_of(step)) {
        vector rest = style != nullptr ? _mm512_abs_epi64(load(values + i)) : load(values + i);
        vector words[3] = {};
        HUFFLOW_UNROLL for (unsigned word = 0; word < Words; ++word) words[word] =
            digit_lanes(word + 1 == Words ? rest : take_eight_digits(rest));
        slots.print<Words>(words, text + at);
        const vector least = own.leasts != nullptr ? load(own.leasts + i) : lanes_of(own.least);
        const vector shown = style != nullptr ? shown_lanes<Words>(words, size, own.scale, least)
                                              : lanes_of(number{size} << 32);
        store(printed + i, _mm512_add_epi64(starts, shown));
    }
}

void print_vectors(const number* values, std::size_t count, const picture& shape, const decimal_style* style,
                   std::uint8_t* text, std::size_t start, slice* printed) {
    if (shape.digits != alphabet::decimal)
        return print<avx512_text_steps>(values, count, shape, style, text, start, printed);
    const print_plan plan = plan_for(shape);
    if (plan.digits <= 8) {
        print_lanes<1>(values, count, plan, style, text, start, printed);
    } else if (plan.digits <= 16) {
        print_lanes<2>(values, count, plan, style, text, start, printed);
    } else {
        print_lanes<3>(values, count, plan, style, text, start, printed);
    }
    if (style != nullptr && style->has_negatives) add_signs(values, count, text, printed);
}

/// The ends of a batch of strings, a word of each at a time. Plain loads are faster than a gather.
template <unsigned Words>
struct staged_strings {
    static constexpr std::size_t capacity = 8 * numbers_at_once;

    alignas(width) number last_words[Words][capacity];  ///< The very last first.
    alignas(width) number first_words[capacity];
};

/// The number that eight digits make, of which the first is in the low byte.
HUFFLOW_INLINE vector join_lanes(vector digits) {
    const vector twos = _mm512_maddubs_epi16(digits, words_of(1 << 8 | 10));
    const vector fours = _mm512_madd_epi16(twos, _mm512_set1_epi32(1 << 16 | 100));
    return _mm512_add_epi64(_mm512_mul_epu32(fours, lanes_of(10000)), _mm512_srli_epi64(fours, 32));
}

HUFFLOW_INLINE __mmask8 has_low_byte(vector lanes, std::uint8_t value) {
    return _mm512_cmpeq_epi64_mask(lanes & lanes_of(0xFF), lanes_of(value));
}

/// As read_decimal(), for the eight strings from `at` on. Returns their forms.
template <unsigned Words>
HUFFLOW_INLINE vector read_lanes(const staged_strings<Words>& staged, std::size_t at, vector sizes,
                                 std::uint8_t point, number* values) {
    const vector all = lanes_of(~number{0});
    const vector one = lanes_of(1);
    vector first = Words == 1 ? _mm512_srlv_epi64(load(staged.last_words[0] + at),
                                                  lanes_of(64) - _mm512_slli_epi64(sizes, 3))
                              : load(staged.first_words + at);
    const __mmask8 negative = has_low_byte(first, '-');
    first = _mm512_mask_srli_epi64(first, negative, first, 8);
    sizes = _mm512_mask_sub_epi64(sizes, negative, sizes, one);

    // A digit becomes its value, and all that lies before the string becomes 0.
    vector figures[Words + 1] = {};
    HUFFLOW_UNROLL for (unsigned i = 0; i < Words; ++i) {
        const vector unused_bits =
            _mm512_max_epi64(lanes_of(64 * i + 64) - _mm512_slli_epi64(sizes, 3), vector{});
        figures[i] = (load(staged.last_words[i] + at) ^ bytes_of('0')) & _mm512_sllv_epi64(all, unused_bits);
    }

    // What lies before the point moves up over it. A second point stays among the digits, and so is too
    // great.
    __mmask8 has_point = 0;
    unsigned bad = _mm512_cmpge_epu64_mask(sizes - one, lanes_of(8 * Words));
    vector fraction{};
    vector magnitudes{};
    number weight = 1;
    HUFFLOW_UNROLL for (unsigned i = 0; i < Words; ++i, weight *= hundred_million) {
        const vector points = _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(figures[i], bytes_of(point ^ '0')));
        const __mmask8 is_here = _mm512_test_epi64_mask(points, points);
        const vector up_to_point = _mm512_maskz_or_epi64(
            is_here, _mm512_slli_epi64(_mm512_andnot_si512(points, _mm512_add_epi64(points, all)), 8),
            lanes_of(0xFF));
        const vector staying = _mm512_maskz_andnot_epi64(static_cast<__mmask8>(~has_point), up_to_point, all);
        const vector digits = (figures[i] & staying) |
                              _mm512_andnot_si512(staying, _mm512_shldi_epi64(figures[i], figures[i + 1], 8));
        has_point |= is_here;
        fraction += _mm512_sad_epu8(staying & bytes_of(1), vector{});
        bad |= _mm512_test_epi64_mask(_mm512_subs_epu8(digits, bytes_of(9)), all);
        const vector group = join_lanes(digits);
        if (i == 2) bad |= _mm512_cmpgt_epu64_mask(group, lanes_of(greatest_top_group));
        magnitudes =
            _mm512_add_epi64(magnitudes, i == 0 ? group : _mm512_mullo_epi64(group, lanes_of(weight)));
    }
    store(values, _mm512_mask_sub_epi64(magnitudes, negative, vector{}, magnitudes));

    const vector whole_digits = _mm512_mask_sub_epi64(sizes, has_point, sizes, fraction + one);
    bad |= _mm512_testn_epi64_mask(whole_digits, all);
    bad |= _mm512_mask_cmpneq_epi64_mask(has_low_byte(first, '0'), whole_digits, one);
    bad |= _mm512_mask_testn_epi64_mask(has_point, fraction, all);
    bad |= _mm512_mask_testn_epi64_mask(negative, magnitudes, all);
    const __mmask8 is_padded =
        _mm512_mask_testn_epi64_mask(has_point, figures[0], lanes_of(number{0xFF} << 56));
    const vector forms = _mm512_maskz_mov_epi64(
        has_point, _mm512_mask_or_epi64(fraction, is_padded, fraction, lanes_of(ends_in_zero)));
    return _mm512_mask_mov_epi64(forms, static_cast<__mmask8>(bad), lanes_of(no_decimal));
}

// A last, partial vector has lanes of no meaning, which go to the arrays' margins.
template <unsigned Words>
void read_batch(const std::uint8_t* text, const slice* strings, std::size_t count, std::uint8_t point,
                number* values, std::uint8_t* forms) {
    staged_strings<Words> staged;
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint8_t* const start = text + strings[i].start;
        HUFFLOW_UNROLL for (unsigned word = 0; word < Words; ++word) staged.last_words[word][i] =
            word_at(start + strings[i].size - 8 * (word + 1));
        if (Words != 1) staged.first_words[i] = word_at(start);
    }
    for (std::size_t i = 0; i < count; i += numbers_at_once) {
        const vector found =
            read_lanes(staged, i, _mm512_srli_epi64(load(strings + i), 32), point, values + i);
        _mm_storel_epi64(reinterpret_cast<__m128i*>(forms + i), _mm512_cvtepi64_epi8(found));
    }
}

void read_decimal_vectors(const std::uint8_t* text, const slice* strings, std::size_t count,
                          std::uint8_t point, number* values, std::uint8_t* forms) {
    constexpr std::size_t batch_size = staged_strings<1>::capacity;
    for (std::size_t done = 0; done < count; done += batch_size) {
        const std::size_t size = count - done < batch_size ? count - done : batch_size;
        std::uint32_t longest = 0;
        for (std::size_t i = 0; i < size; ++i)
            longest = strings[done + i].size > longest ? strings[done + i].size : longest;
        const auto read = longest <= 8 ? read_batch<1> : longest <= 16 ? read_batch<2> : read_batch<3>;
        read(text, strings + done, size, point, values + done, forms + done);
    }
}

}  // namespace

constexpr loops avx512_loops = [] {
    loops table = loops_with<avx512_text_steps>;
    table.read_decimals = read_decimal_vectors;
    table.print = print_vectors;
    return table;
}();

}  // namespace hufflow::kernels::lines
