#include "transform/stages/columns/prices.hpp"

#include "base/byte_order.hpp"
#include "entropy/sampling.hpp"
#include "kernels/shared/cost.hpp"

#include <array>
#include <bit>

namespace hufflow::transforms::columns {
namespace {

using kernels::numbers::range;
using kernels::numbers::token_price;
using kernels::numbers::zigzag;

constexpr std::size_t sample_windows = 8;

/// A step's own bytes in the script, and a stream of gaps' beside them.
constexpr std::uint64_t step_bits = 12;
constexpr std::uint64_t gaps_bits = 48;

unsigned width_of(number value) {
    return 64 - static_cast<unsigned>(std::countl_zero(value));
}

unsigned token_of(number residual, unsigned precision) {
    const unsigned extra = width_of(residual >> precision | 1) - 1;
    return (extra << precision) + static_cast<unsigned>(residual >> extra);
}

/// The highest that tells anything, and at which the tokens fit in a byte.
unsigned finest_precision(number greatest) {
    unsigned precision = std::min(width_of(greatest | 1) - 1, kernels::numbers::max_precision);
    while (token_of(greatest, precision) >= code::byte_values) --precision;
    return precision;
}

/// A table of the column's own, or what it loses in a pool.
std::uint64_t table_bits(const token_price& tokens, std::size_t count) {
    return std::min<std::uint64_t>(4 * tokens.distinct + 160, 3 * tokens.distinct + count / 2);
}

}  // namespace

void count_tokens(const kernels::kernel& kernel, byte_span tokens, unsigned limit,
                  code::byte_counts& counts) {
    // The kernel's loop takes longer to start than a short column takes to count.
    if (tokens.size() > 256) {
        counts = {};
        return kernel.count(tokens.data(), tokens.size(), counts);
    }
    std::fill_n(counts.of, limit, 0);
    for (const std::uint8_t token : tokens) ++counts.of[token];
}

std::uint64_t bits_with_matches(byte_span bytes, unsigned literal_sixteenths) {
    constexpr unsigned match_sixteenths = 16 * 20;
    constexpr unsigned most_table_bits = 12;
    // The key is about the shortest match that pays.
    const std::size_t key_size = std::clamp<std::size_t>(match_sixteenths / literal_sixteenths + 1, 4, 8);
    const unsigned table_bits = std::clamp(width_of(bytes.size()), 4U, most_table_bits);
    std::array<std::uint32_t, 1 << most_table_bits> latest;
    std::fill_n(latest.begin(), 1 << table_bits, 0);

    const auto word_at = [&](std::size_t at) { return base::load_ordered<std::uint64_t>(&bytes[at]); };
    std::uint64_t sixteenths = std::uint64_t{literal_sixteenths} * bytes.size();
    for (std::size_t at = 1; at + 8 <= bytes.size();) {
        const std::uint64_t key = word_at(at) << (64 - 8 * key_size);
        const std::size_t from =
            std::exchange(latest[static_cast<std::size_t>(key * 0x9E3779B185EBCA87 >> (64 - table_bits))],
                          static_cast<std::uint32_t>(at));
        std::size_t length = 0;
        if (word_at(from) << (64 - 8 * key_size) == key) {
            while (at + length + 8 <= bytes.size() && word_at(from + length) == word_at(at + length))
                length += 8;
            while (at + length < bytes.size() && bytes[from + length] == bytes[at + length]) ++length;
        }
        const bool is_taken = length * literal_sixteenths > match_sixteenths;
        if (is_taken) sixteenths -= length * literal_sixteenths - match_sixteenths;
        at += is_taken ? length : 1;
    }
    return sixteenths / 16;
}

std::uint64_t position_bits(std::size_t marked, std::size_t count) {
    const auto term = [](std::size_t n) { return kernels::n_log_n(static_cast<std::uint32_t>(n)); };
    return kernels::entropy_bits(static_cast<std::uint32_t>(count), term(marked) + term(count - marked));
}

number middle_of(number_span values) {
    // Ranks are counted, since a sort of so few spends its time on mispredicted branches.
    std::array<std::int64_t, 15> few;
    for (std::size_t i = 0; i < few.size(); ++i)
        few[i] = static_cast<std::int64_t>(values[(2 * i + 1) * values.size() / (2 * few.size())]);
    std::int64_t middle = INT64_MIN;
    for (const std::int64_t value : few) {
        unsigned below = 0;
        for (const std::int64_t other : few) below += other < value ? 1 : 0;
        middle = std::max(middle, below <= few.size() / 2 ? value : INT64_MIN);
    }
    return static_cast<number>(middle);
}

number common_factor(number_span values, range whole) {
    number factor = whole.most - whole.least;
    for (std::size_t i = 0; i < values.size() && factor > 1; ++i) {
        for (number rest = (values[i] - whole.least) % factor; rest != 0;)
            rest = std::exchange(factor, rest) % rest;
    }
    if (factor == 0) return 1;
    return factor >> std::max(std::countr_zero(factor) - std::countr_zero(whole.varying_bits), 0);
}

sample pricer::sample_of(number_span column) const {
    if (column.size() <= level_.sample_size + level_.sample_size / 2) {
        const std::span<number> deltas = memory_.take<number>(column.size() - 1);
        loops_.subtract(column.data() + 1, column.data(), deltas.size(), deltas.data());
        return {column, deltas, column.size()};
    }
    const std::span<number> values = memory_.take<number>(level_.sample_size);
    const std::span<number> deltas = memory_.take<number>(level_.sample_size);
    const std::size_t window = level_.sample_size / sample_windows;
    const std::size_t share = column.size() / sample_windows;
    for (std::size_t i = 0; i < sample_windows; ++i) {
        const number* const from = &column[i * share + entropy_coding::scatter(i, share - window)];
        std::copy_n(from + 1, window, &values[i * window]);
        loops_.subtract(from + 1, from, window, &deltas[i * window]);
    }
    return {values, deltas, column.size()};
}

std::uint64_t pricer::with_matches(byte_span tokens, std::uint64_t entropy) const {
    if (!level_.prices_matches || tokens.size() < 64) return entropy;
    const auto each = static_cast<unsigned>(std::max<std::uint64_t>(16 * entropy / tokens.size(), 16));
    return std::min(entropy, bits_with_matches(tokens, each) * 17 / 16);
}

std::uint64_t pricer::price_code(number_span values, std::size_t count, const token_code& code) const {
    const base::arena::scope temporary(memory_);
    const std::span<number> residuals = memory_.take<number>(values.size());
    const std::span<std::uint8_t> tokens = memory_.take<std::uint8_t>(values.size());
    const number greatest = loops_.to_residuals(values.data(), values.size(), code, residuals.data());
    // A small sample cannot tell many tokens apart.
    const unsigned precision =
        std::min(finest_precision(greatest), std::max(width_of(values.size()), 6U) - 5);
    loops_.to_tokens(residuals.data(), values.size(), precision, tokens.data());

    const unsigned limit = whole_groups(token_of(greatest, precision));
    code::byte_counts counts;
    count_tokens(kernel_, tokens, limit, counts);
    const token_price found = loops_.price(counts.of, limit, precision);
    const std::uint64_t overfit = found.distinct * (count - values.size()) * 3 / 4;
    const std::uint64_t sampled = with_matches(tokens, found.entropy) + found.extra_bits;
    return (sampled * count + overfit) / values.size() + table_bits(found, count) +
           width_of(zigzag(code.base));
}

priced_code pricer::best_code(number_span values, std::size_t count, range whole) const {
    priced_code best{{.base = whole.least, .factor = common_factor(values, whole)}};
    best.bits = price_code(values, count, best.code);
    // Each of so few residuals has a token to itself either way.
    const number span = whole.most - whole.least;
    if (span / best.code.factor < (count >= 1024 ? 16 : 4) || span >> 63 != 0) return best;

    const token_code spread{.base = middle_of(values), .factor = best.code.factor, .is_signed = true};
    if (spread.base == whole.least) return best;
    const std::uint64_t bits = price_code(values, count, spread);
    return bits < best.bits ? priced_code{spread, bits} : best;
}

std::uint64_t pricer::price_tokens(number_span values, std::size_t count) const {
    if (values.empty()) return 0;
    const range found = loops_.survey(values.data(), values.size());
    if (found.varying_bits == 0) return step_bits + width_of(zigzag(found.least));
    return 2 * step_bits + best_code(values, count, found).bits;
}

std::uint64_t pricer::price_runs(const sample& part, bool may_take_deltas) const {
    const std::size_t size = part.deltas.size();
    const number* const values = part.values.last(size).data();
    const std::span<number> starts = memory_.take<number>(size);
    const std::span<number> deltas = memory_.take<number>(size);
    constexpr number none = 0;
    const std::size_t changes =
        loops_.list_unlike(part.deltas.data(), &none, 0, size, starts.data(), deltas.data());
    if (4 * changes > 3 * size) return UINT64_MAX / 2;

    for (number& start : starts.first(changes)) start = values[start];
    const std::size_t runs = std::max(changes, changes * part.count / part.values.size());
    std::uint64_t bits = price_tokens(starts.first(changes), runs);
    if (may_take_deltas) bits = std::min(bits, price_tokens(deltas.first(changes), runs) + step_bits);
    return bits + position_bits(runs, part.count) + gaps_bits + width_of(zigzag(part.values[0]));
}

priced_step pricer::best_step(const sample& part, order_steps allowed) const {
    priced_step best{step::tokens, price_tokens(part.values, part.count)};
    if (part.deltas.empty()) return best;
    if (allowed.deltas) {
        const std::uint64_t first_bits = step_bits + width_of(zigzag(part.values[0]));
        const std::uint64_t bits = first_bits + price_tokens(part.deltas, part.count);
        if (pays(bits, best.bits)) best = {step::deltas, bits};
    }
    if (allowed.runs) {
        const std::uint64_t bits = price_runs(part, allowed.deltas);
        if (pays(bits, best.bits)) best = {step::runs, bits};
    }
    return best;
}

std::uint64_t pricer::price(number_span column, order_steps allowed) const {
    const base::arena::scope temporary(memory_);
    return best_step(sample_of(column), allowed).bits;
}

tokenised pricer::tokenise(number_span residuals, number greatest, std::uint8_t* tokens) const {
    const std::size_t count = residuals.size();
    const unsigned finest = finest_precision(greatest);
    loops_.to_tokens(residuals.data(), count, finest, tokens);
    code::byte_counts counts;
    count_tokens(kernel_, {tokens, count}, whole_groups(token_of(greatest, finest)), counts);

    tokenised best{};
    std::uint64_t best_bits = UINT64_MAX;
    for (unsigned precision = finest;; --precision) {
        const unsigned last = token_of(greatest, precision);
        const token_price found = loops_.price(counts.of, whole_groups(last), precision);
        const std::uint64_t entropy = with_matches({tokens, precision == finest ? count : 0},
                                                   std::max<std::uint64_t>(found.entropy, count));
        const std::uint64_t token_bits = entropy + table_bits(found, count);
        // Extra bits take time, so a column that has none keeps it that way unless they save something.
        const std::uint64_t bits =
            token_bits + found.extra_bits + (found.extra_bits != 0 ? count / level_.step_parts : 0);
        if (bits < best_bits) {
            best_bits = bits;
            best = {precision, last, found.entropy, token_bits, found.extra_bits};
        }
        if (precision == 0 || bits > best_bits + count / 8) break;

        // One bit less joins the tokens in pairs, from the first that then has an extra bit.
        for (unsigned token = 1U << precision; token <= last; ++token) {
            const std::uint32_t moved = std::exchange(counts.of[token], 0);
            counts.of[token / 2 + (1U << precision) / 2] += moved;
        }
    }
    if (best.precision != finest) loops_.to_tokens(residuals.data(), count, best.precision, tokens);
    return best;
}

}  // namespace hufflow::transforms::columns
