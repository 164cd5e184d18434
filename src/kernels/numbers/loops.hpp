// The loops of the stage for columns of numbers. A number has 64 bits, and all arithmetic wraps.
// Every array is followed by `margin` bytes, which may be read, and overwritten if the array is an output.
#pragma once

#include "kernels/shared/inline.hpp"

#include <cstddef>
#include <cstdint>

namespace hufflow::kernels::numbers {

using number = std::uint64_t;

inline constexpr std::size_t margin = 64;

/// A *residual* is coded as a *token*, which holds its length and its top `precision + 1` bits, and the
/// *extra bits* below those. A number is `base + factor * residual`.
struct token_code {
    number base = 0;
    number factor = 1;
    unsigned precision = 0;
    bool is_signed = false;  ///< The residuals 0, 1, 2, 3 stand for 0, -1, 1, -2.
};

inline constexpr unsigned max_precision = 7;

HUFFLOW_INLINE constexpr unsigned extra_bits_of(unsigned token, unsigned precision) {
    const unsigned octave = token >> precision;
    return octave - (octave != 0 ? 1 : 0);
}

HUFFLOW_INLINE constexpr number zigzag(number value) {
    return value << 1 ^ (0 - (value >> 63));
}

HUFFLOW_INLINE constexpr number unzigzag(number value) {
    return value >> 1 ^ (0 - (value & 1));
}

/// The ends are in signed order.
struct range {
    number least;
    number most;
    number varying_bits;  ///< Those in which any number differs from the first.
};

struct token_price {
    std::uint32_t entropy;  ///< Of all the tokens, in bits.
    std::uint32_t extra_bits;
    std::uint32_t distinct;
    std::uint32_t commonest;  ///< The highest count.
};

/// Floats that are a whole number over 10^`digits`.
struct decimal_form {
    unsigned digits = 0;
    bool is_single = false;  ///< binary32, whose bits are extended with the sign; otherwise binary64.
};

inline constexpr unsigned max_float_digits = 22;

/// Where a column lies in an array of records.
struct field {
    std::size_t stride;
    unsigned size;  ///< 1, 2, 4 or 8.
    bool big_endian;
};

struct loops {
    /// `count` is not 0.
    range (*survey)(const number* values, std::size_t count);

    /// In unsigned order.
    number (*greatest)(const number* values, std::size_t count);

    /// `out` may be `a` or `b`.
    void (*add)(const number* a, const number* b, std::size_t count, number* out);
    void (*subtract)(const number* a, const number* b, std::size_t count, number* out);

    /// Replaces each number by the sum of those up to it.
    void (*accumulate)(number* values, std::size_t count);

    /// Replaces each index by its entry. All are in range.
    void (*look_up)(const number* entries, number* indexes, std::size_t count);

    /// Lists where `values` differs from `others[i * others_step]`, and the values there. The step is 0 or 1.
    /// Returns how many they are.
    std::size_t (*list_unlike)(const number* values, const number* others, std::size_t others_step,
                               std::size_t count, number* positions, number* unlike);

    /// Each value less the base has as many low zero bits as the factor, which is not 0. One that is no
    /// multiple of it gets a huge residual, which is still right. Returns the greatest residual.
    number (*to_residuals)(const number* values, std::size_t count, const token_code& code,
                           number* residuals);

    /// Each token fits in a byte.
    void (*to_tokens)(const number* residuals, std::size_t count, unsigned precision, std::uint8_t* tokens);

    /// Appends from bit `position` on, above which its byte is 0, as it is afterwards. Returns the end.
    std::size_t (*put_extra_bits)(const number* residuals, const std::uint8_t* tokens, std::size_t count,
                                  unsigned precision, std::uint8_t* bits, std::size_t position);

    /// The counts of the tokens below `tokens`, a multiple of 16, add up to at most 2^22.
    token_price (*price)(const std::uint32_t* counts, unsigned tokens, unsigned precision);

    /// About the length of each of 256 tokens' codes, in 16ths of a bit. `total` is the counts' sum, below
    /// 2^23.
    void (*set_prices)(const std::uint32_t* counts, std::uint32_t total, std::uint16_t* prices);

    /// The sum of each count times its price, for the tokens below `tokens`.
    std::uint32_t (*weigh)(const std::uint32_t* counts, const std::uint16_t* prices, unsigned tokens);

    /// The extra bits of all the tokens, and the greatest token.
    std::size_t (*count_extra_bits)(const std::uint8_t* tokens, std::size_t count, unsigned precision,
                                    unsigned& greatest);

    /// `greatest` is the greatest token, and stands for at most 64 bits. `bits` holds the extra bits.
    void (*from_tokens)(const std::uint8_t* tokens, std::size_t count, unsigned greatest,
                        const token_code& code, const std::uint8_t* bits, std::size_t position,
                        number* values);

    /// The whole number that is nearest to each float times 10^digits, or 0 if that is over 2^62.
    void (*to_wholes)(const number* floats, std::size_t count, decimal_form form, number* wholes);

    /// The format's float for each whole number. `floats` may be `wholes`.
    void (*to_floats)(const number* wholes, std::size_t count, decimal_form form, number* floats);

    /// These two need no margin around the records. A short field is extended with its sign.
    void (*load_field)(const std::uint8_t* first, field where, std::size_t count, number* values);
    void (*store_field)(const number* values, std::size_t count, field where, std::uint8_t* first);
};

/// The baseline of 64-bit ARM has NEON, so these serve there too.
extern const loops scalar_loops;
extern const loops avx2_loops;
extern const loops avx512_loops;

}  // namespace hufflow::kernels::numbers
