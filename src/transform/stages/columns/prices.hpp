// What columns would cost, judged by samples. All prices are in bits.
#pragma once

#include "transform/stages/columns/effort.hpp"
#include "transform/stages/columns/format.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::columns {

using kernels::numbers::token_code;

/// The tokens up to `greatest`, rounded up to what the kernels take at a time.
constexpr unsigned whole_groups(unsigned greatest) {
    return greatest / 16 * 16 + 16;
}

/// Sets the counts below `limit`, which all the tokens are.
void count_tokens(const kernels::kernel& kernel, byte_span tokens, unsigned limit, code::byte_counts& counts);

/// By a quick, greedy parse. A literal costs so many 16ths of a bit. The bytes have a margin.
std::uint64_t bits_with_matches(byte_span bytes, unsigned literal_sixteenths);

/// What it takes to say which `marked` of `count` values are.
std::uint64_t position_bits(std::size_t marked, std::size_t count);

/// A few windows of a column, or all of it.
struct sample {
    number_span values;
    number_span deltas;  ///< Of each value from the one before it in the column. The first value has none.
    std::size_t count;   ///< The column's.
};

struct priced_code {
    token_code code;
    std::uint64_t bits = 0;
};

/// Which of the steps that depend on the values' order may be taken.
struct order_steps {
    bool deltas = true;
    bool runs = true;
};

struct priced_step {
    step kind;  ///< Tokens, deltas or runs.
    std::uint64_t bits;
};

/// A column's residuals as tokens.
struct tokenised {
    unsigned precision;
    unsigned greatest;
    std::uint64_t entropy;
    std::uint64_t token_bits;
    std::size_t extra_bits;
};

class pricer {
public:
    /// `memory` holds the samples.
    pricer(const kernels::kernel& kernel, const effort& level, base::arena& memory)
        : kernel_(kernel), loops_(*kernel.number_loops), level_(level), memory_(memory) {}

    /// The column is not empty.
    [[nodiscard]] sample sample_of(number_span column) const;

    /// The better of a code that counts up from the least value and one that spreads from the middle, for a
    /// column of `count` values within `whole`, of which `values` are some.
    [[nodiscard]] priced_code best_code(number_span values, std::size_t count,
                                        kernels::numbers::range whole) const;

    [[nodiscard]] priced_step best_step(const sample& part, order_steps allowed = {}) const;

    /// What a whole column would take with the best of those steps.
    [[nodiscard]] std::uint64_t price(number_span column, order_steps allowed = {}) const;

    /// Writes the tokens at the precision that costs least with its table.
    tokenised tokenise(number_span residuals, number greatest, std::uint8_t* tokens) const;

    /// Whether `bits` is enough of a gain on `rival` to take another step for.
    [[nodiscard]] bool pays(std::uint64_t bits, std::uint64_t rival) const {
        return bits + bits / level_.step_parts < rival;
    }

private:
    [[nodiscard]] std::uint64_t price_code(number_span values, std::size_t count,
                                           const token_code& code) const;
    [[nodiscard]] std::uint64_t price_tokens(number_span values, std::size_t count) const;
    [[nodiscard]] std::uint64_t price_runs(const sample& part, bool may_take_deltas) const;
    [[nodiscard]] std::uint64_t with_matches(byte_span tokens, std::uint64_t entropy) const;

    const kernels::kernel& kernel_;
    const kernels::numbers::loops& loops_;
    effort level_;
    base::arena& memory_;
};

/// The middle one of a few. It is the commonest value if that is well in the majority.
number middle_of(number_span values);

/// The greatest common divisor of the values' distances from `whole.least`, or a divisor of it that leaves
/// all of `whole` their low bits. At least 1.
number common_factor(number_span values, kernels::numbers::range whole);

}  // namespace hufflow::transforms::columns
