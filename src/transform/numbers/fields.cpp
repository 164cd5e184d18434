#include "transform/numbers/fields.hpp"

#include "entropy/sampling.hpp"
#include "kernels/shared/cost.hpp"
#include "transform/stages/columns/decimals.hpp"
#include "transform/stages/columns/distinct.hpp"

#include <hufflow/params.hpp>

namespace hufflow::transforms::numbers {
namespace {

using columns::number;
using columns::number_span;

constexpr std::size_t windows = 8;
constexpr std::size_t window_size = 17;  // the first value serves only for the second's delta
static_assert(windows * window_size <= field_judge::min_records);

constexpr std::size_t floats_tried = 32;

/// A pool of P values gives a sample of S about S^2 / 2P repeats. So the quick sample sees pools of up to
/// some 8000. The values of a larger one lie so far apart that gzip and zstd gain little from them either.
constexpr std::size_t quick_pool_sample = 256;
constexpr std::size_t thorough_pool_sample = 1024;
constexpr std::size_t least_repeats = 4;

field whole_field(placed_field place) {
    return {static_cast<std::uint8_t>(place.where.size), place.where.big_endian};
}

/// Of a sample's values.
struct frequencies {
    std::size_t distinct = 0;
    std::size_t singles = 0;
    std::size_t doubles = 0;
    std::uint64_t n_log_n = 0;  ///< Summed over the counts, in fixed point.
};

frequencies count_values(std::span<number> values, base::arena& memory) {
    const std::span<number> indexes = memory.take<number>(values.size());
    frequencies found{.distinct = columns::list_distinct(values, values.size(), indexes, memory).size()};
    const std::span<std::uint32_t> counts = memory.take_filled<std::uint32_t>(found.distinct, 0);
    for (const number index : indexes.first(counts.empty() ? 0 : indexes.size()))
        ++counts[static_cast<std::size_t>(index)];
    for (const std::uint32_t count : counts) {
        found.singles += count == 1 ? 1 : 0;
        found.doubles += count == 2 ? 1 : 0;
        found.n_log_n += kernels::n_log_n(count);
    }
    return found;
}

}  // namespace

field_judge::field_judge(const context& job, base::arena& memory)
    : block_(job.block),
      loops_(*job.kernel.number_loops),
      memory_(memory),
      prices_(job.kernel, columns::effort_at(default_level), memory),
      pool_sample_size_(job.level.number > default_level ? thorough_pool_sample : quick_pool_sample) {}

std::size_t field_judge::count_of(placed_field place) const {
    return (block_.size() - place.start) / place.where.stride;
}

std::span<number> field_judge::windows_of(placed_field place) const {
    const std::span<number> values = memory_.take<number>(windows * window_size);
    const std::size_t share = count_of(place) / windows;
    for (std::size_t i = 0; i < windows; ++i) {
        const std::size_t record = i * share + entropy_coding::scatter(i, share - window_size + 1);
        loops_.load_field(&block_[place.start + record * place.where.stride], place.where, window_size,
                          &values[i * window_size]);
    }
    return values;
}

std::uint64_t field_judge::price_windows(number_span all, std::size_t count) const {
    constexpr std::size_t used = window_size - 1;
    const std::span<number> values = memory_.take<number>(windows * used);
    const std::span<number> deltas = memory_.take<number>(windows * used);
    for (std::size_t i = 0; i < windows; ++i) {
        for (std::size_t j = 0; j < used; ++j) {
            values[i * used + j] = all[i * window_size + j + 1];
            deltas[i * used + j] = all[i * window_size + j + 1] - all[i * window_size + j];
        }
    }
    return prices_.best_step({values, deltas, count}).bits;
}

priced_field field_judge::as_sequence(placed_field place) const {
    const base::arena::scope temporary(memory_);
    return {whole_field(place), price_windows(windows_of(place), count_of(place))};
}

std::optional<priced_field> field_judge::as_decimals(placed_field place) const {
    const base::arena::scope temporary(memory_);
    const bool is_single = place.where.size == 4;
    const std::span<number> few = memory_.take<number>(floats_tried);
    kernels::numbers::field spread = place.where;
    spread.stride *= (count_of(place) / floats_tried - 1) | 1;
    loops_.load_field(&block_[place.start], spread, few.size(), few.data());
    const auto form = columns::find_decimals(loops_, few, is_single);
    if (!form) return std::nullopt;

    const std::span<number> floats = windows_of(place);
    const std::span<number> wholes = memory_.take<number>(floats.size());
    const std::span<number> corrections = memory_.take<number>(floats.size());
    columns::split_floats(loops_, floats, *form, wholes.data(), corrections.data());
    field what = whole_field(place);
    what.kind = is_single ? columns::meaning::binary32 : columns::meaning::binary64;
    return priced_field{what,
                        price_windows(wholes, count_of(place)) + price_windows(corrections, count_of(place))};
}

// The values that the sample met only once stand for all the rare ones. Chao's estimator says how many those
// are.
std::optional<priced_field> field_judge::as_pool(placed_field place) const {
    const base::arena::scope temporary(memory_);
    const std::size_t count = count_of(place);
    const std::span<number> values = memory_.take<number>(std::min(pool_sample_size_, count));
    kernels::numbers::field spread = place.where;
    spread.stride *= (count / values.size() - 1) | 1;
    if (count < 2 * values.size()) spread = place.where;
    loops_.load_field(&block_[place.start], spread, values.size(), values.data());
    const std::size_t by_chance = place.where.size == 2 ? values.size() * values.size() >> 16 : 0;
    if (columns::count_repeats(values, memory_) < least_repeats + by_chance) return std::nullopt;

    const frequencies seen = count_values(values, memory_);
    if (seen.distinct == 0) return std::nullopt;
    const std::uint64_t rare_uses = std::uint64_t{seen.singles} * count / values.size();
    const std::uint64_t rare = std::min<std::uint64_t>(
        seen.singles + seen.singles * seen.singles / (2 * seen.doubles + 1), rare_uses);
    const auto log2_of = [](std::uint64_t n) { return kernels::fixed_log2(static_cast<std::uint32_t>(n)); };
    const std::uint64_t sampled =
        kernels::entropy_bits(static_cast<std::uint32_t>(values.size()), seen.n_log_n);
    const std::uint64_t unseen =
        seen.singles == 0 ? 0
                          : rare_uses * (log2_of(rare) - log2_of(seen.singles)) >> kernels::log_fraction_bits;

    // Sorted entries take about the bits of the mean gap between them, and two more.
    const kernels::numbers::range whole = loops_.survey(values.data(), values.size());
    const std::uint64_t entries = seen.distinct - seen.singles + rare;
    const auto entry_bits =
        static_cast<unsigned>(66 - std::countl_zero((whole.most - whole.least) / entries));
    return priced_field{whole_field(place), sampled * count / values.size() + unseen + entries * entry_bits};
}

}  // namespace hufflow::transforms::numbers
