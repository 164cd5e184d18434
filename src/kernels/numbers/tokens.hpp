// Numbers to tokens and extra bits, and back.
#pragma once

#include "base/byte_order.hpp"
#include "kernels/numbers/loops.hpp"
#include "kernels/shared/cost.hpp"

namespace hufflow::kernels::numbers {

/// So many bits lie within the 8 bytes at any bit position.
inline constexpr unsigned window_bits = 56;

HUFFLOW_INLINE number low_bits(number value, unsigned count) {
    return value & ((number{1} << count) - 1);
}

/// Modulo 2^64. Each of Newton's steps doubles the bits that are right, and three are at the start.
HUFFLOW_INLINE number inverse_of(number odd) {
    number inverse = odd;
    for (unsigned step = 0; step < 5; ++step) inverse *= 2 - odd * inverse;
    return inverse;
}

template <class Residual>
HUFFLOW_INLINE number map_to_residuals(const number* values, std::size_t count, number* residuals,
                                       Residual of) {
    number greatest = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const number residual = residuals[i] = of(values[i]);
        greatest = residual > greatest ? residual : greatest;
    }
    return greatest;
}

// Multiplying by the inverse divides exactly.
static number to_residuals(const number* values, std::size_t count, const token_code& code,
                           number* residuals) {
    const number base = code.base;
    const auto zeros = static_cast<unsigned>(__builtin_ctzll(code.factor));
    const number inverse = code.factor == 1 ? 1 : inverse_of(code.factor >> zeros);
    const auto map = [&](auto of) { return map_to_residuals(values, count, residuals, of); };
    if (code.factor == 1 && code.is_signed) return map([=](number x) { return zigzag(x - base); });
    if (code.factor == 1) return map([=](number x) { return x - base; });
    if (!code.is_signed) return map([=](number x) { return ((x - base) >> zeros) * inverse; });
    return map([=](number x) {
        return zigzag(static_cast<number>(static_cast<std::int64_t>(x - base) >> zeros) * inverse);
    });
}

static void to_tokens(const number* residuals, std::size_t count, unsigned precision, std::uint8_t* tokens) {
    for (std::size_t i = 0; i < count; ++i) {
        const auto extra = static_cast<unsigned>(63 - __builtin_clzll(residuals[i] >> precision | 1));
        tokens[i] = static_cast<std::uint8_t>((extra << precision) + (residuals[i] >> extra));
    }
}

class bit_appender {
public:
    [[gnu::always_inline]] bit_appender(std::uint8_t* bits, std::size_t position)
        : start_(bits), next_(bits + position / 8), pending_(*next_), used_(position % 8) {}

    /// `size` is below 64, and no higher bit is set.
    [[gnu::always_inline]] void put(number bits, unsigned size) {
        if (size > window_bits) [[unlikely]] {
            put_short(low_bits(bits, 32), 32);
            bits >>= 32;
            size -= 32;
        }
        put_short(bits, size);
    }

    [[gnu::always_inline]] void put_extra(number residual, unsigned token, unsigned precision) {
        const unsigned extra = extra_bits_of(token, precision);
        put(low_bits(residual, extra), extra);
    }

    [[gnu::always_inline]] void put_short(number bits, unsigned size) {
        pending_ |= bits << used_;
        used_ += size;
        base::store_ordered(next_, pending_);
        next_ += used_ / 8;
        pending_ >>= used_ & window_bits;
        used_ %= 8;
    }

    [[nodiscard, gnu::always_inline]] std::size_t position() const {
        return 8 * static_cast<std::size_t>(next_ - start_) + used_;
    }

private:
    std::uint8_t* start_;
    std::uint8_t* next_;
    number pending_;
    unsigned used_;
};

static std::size_t put_extra_bits(const number* residuals, const std::uint8_t* tokens, std::size_t count,
                                  unsigned precision, std::uint8_t* bits, std::size_t position) {
    bit_appender out(bits, position);
    for (std::size_t i = 0; i < count; ++i) out.put_extra(residuals[i], tokens[i], precision);
    return out.position();
}

static token_price price(const std::uint32_t* counts, unsigned tokens, unsigned precision) {
    constexpr unsigned half_bits = 10;  // as in estimate_cost
    std::uint32_t high_sum = 0;
    std::uint32_t low_sum = 0;
    std::uint32_t total = 0;
    token_price found{};
    for (unsigned token = 0; token < tokens; ++token) {
        const std::uint32_t count = counts[token];
        total += count;
        found.extra_bits += count * extra_bits_of(token, precision);
        found.distinct += count != 0 ? 1 : 0;
        found.commonest = count > found.commonest ? count : found.commonest;
        high_sum += count * (fixed_log2(count) >> half_bits);
        low_sum += count * (fixed_log2(count) % (1U << half_bits));
    }
    found.entropy = entropy_bits(total, (std::uint64_t{high_sum} << half_bits) + low_sum);
    return found;
}

// Each count gets a half more, so that a token not yet seen has a price.
static void set_prices(const std::uint32_t* counts, std::uint32_t total, std::uint16_t* prices) {
    const std::uint32_t whole = fixed_log2(2 * total + 16);
    for (unsigned token = 0; token < code::byte_values; ++token) {
        const std::uint32_t sixteenths =
            (whole - fixed_log2(2 * counts[token] + 1)) >> (log_fraction_bits - 4);
        prices[token] = static_cast<std::uint16_t>(sixteenths < 16 ? 16 : sixteenths);
    }
}

static std::uint32_t weigh(const std::uint32_t* counts, const std::uint16_t* prices, unsigned tokens) {
    std::uint32_t sum = 0;
    for (unsigned token = 0; token < tokens; ++token) sum += counts[token] * prices[token];
    return sum;
}

static std::size_t count_extra_bits(const std::uint8_t* tokens, std::size_t count, unsigned precision,
                                    unsigned& greatest) {
    std::uint8_t most = 0;
    for (std::size_t i = 0; i < count; ++i) most = tokens[i] > most ? tokens[i] : most;
    greatest = most;
    if (extra_bits_of(most, precision) == 0) return 0;
    std::uint32_t sum = 0;  // under 2^8 for each of under 2^24 tokens
    for (std::size_t i = 0; i < count; ++i) sum += extra_bits_of(tokens[i], precision);
    return sum;
}

template <class Residual>
HUFFLOW_INLINE void map_from_residuals(std::size_t count, const token_code& code, number* values,
                                       Residual at) {
    const number base = code.base;
    const number factor = code.factor;
    if (code.is_signed) {
        for (std::size_t i = 0; i < count; ++i) values[i] = base + factor * unzigzag(at(i));
    } else if (factor != 1) {
        for (std::size_t i = 0; i < count; ++i) values[i] = base + factor * at(i);
    } else {
        for (std::size_t i = 0; i < count; ++i) values[i] = base + at(i);
    }
}

HUFFLOW_INLINE number bits_at(const std::uint8_t* bits, std::size_t position, unsigned size) {
    return low_bits(base::load_ordered<number>(bits + position / 8) >> position % 8, size);
}

static void from_tokens(const std::uint8_t* tokens, std::size_t count, unsigned greatest,
                        const token_code& code, const std::uint8_t* bits, std::size_t position,
                        number* values) {
    const unsigned precision = code.precision;
    if (extra_bits_of(greatest, precision) == 0)
        return map_from_residuals(count, code, values, [=](std::size_t i) { return number{tokens[i]}; });

    for (std::size_t i = 0; i < count; ++i) {
        const unsigned extra = extra_bits_of(tokens[i], precision);
        number low = bits_at(bits, position, extra);
        if (extra > window_bits) [[unlikely]]
            low |= bits_at(bits, position + 32, extra - 32) << 32;
        values[i] = number{tokens[i] - (extra << precision)} << extra | low;
        position += extra;
    }
    map_from_residuals(count, code, values, [=](std::size_t i) { return values[i]; });
}

}  // namespace hufflow::kernels::numbers
