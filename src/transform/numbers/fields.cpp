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
constexpr std::size_t large_pool_sample = 1024;
constexpr std::size_t least_repeats = 4;

field whole_field(placed_field place) {
    return {static_cast<std::uint8_t>(place.where.size), place.where.big_endian};
}

/// Of a sample's values.
struct frequencies {
    std::size_t distinct = 0;
    std::size_t singles = 0;
    std::size_t doubles = 0;
    std::size_t commonest = 0;
    std::uint64_t n_log_n = 0;  ///< Summed over the counts, in fixed point.

    /// Whether some value is commoner than chance would make it in an even pool.
    [[nodiscard]] bool is_skewed() const { return commonest > 4 + 8 * doubles / (singles + 1); }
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
        found.commonest = std::max<std::size_t>(found.commonest, count);
        found.n_log_n += kernels::n_log_n(count);
    }
    return found;
}

std::uint64_t log2_of(std::uint64_t n) {
    return kernels::fixed_log2(static_cast<std::uint32_t>(n));
}

/// Few repeats tell the size of an even pool. With many, at least the values that did not repeat are dear.
std::uint64_t least_index_bits(std::size_t sampled, std::size_t repeats, std::size_t count) {
    const std::uint64_t each = 4 * repeats < sampled ? log2_of(sampled * sampled / (2 * repeats))
                                                     : log2_of(sampled) * (sampled - repeats) / sampled;
    return each * count >> kernels::log_fraction_bits;
}

/// Whether values would repeat nearly as often if each had another's low half. Those of a signal would, and
/// byte planes do as well on them as a dictionary. A sample that is nearly all repeats cannot tell.
bool repeats_by_halves(number_span values, std::size_t repeats, unsigned size, base::arena& memory) {
    if (8 * repeats > 7 * values.size()) return false;
    const number low_half = (number{1} << 4 * size) - 1;
    const std::span<number> crossed = memory.take<number>(values.size() - 1);
    for (std::size_t i = 0; i < crossed.size(); ++i)
        crossed[i] = (values[i] & ~low_half) | (values[i + 1] & low_half);
    return 2 * columns::count_repeats(crossed, memory) > repeats;
}

/// Code and structs have a few common values among many that never recur. Where one value prevails, as a
/// background does, runs and masks take it more quickly, unless it is spread over eight planes.
bool suits_others(const frequencies& seen, std::size_t sampled, unsigned size) {
    return (seen.is_skewed() && 4 * seen.singles > sampled) || (4 * seen.commonest > sampled && size < 8);
}

/// The values that a sample met only once stand for all the rare ones. Chao's estimator says how many those
/// are, if all are about as common. Where some are far commoner, as zeros are, the rest are mostly no pool at
/// all.
std::uint64_t count_rare(const frequencies& seen, std::uint64_t rare_uses) {
    const std::uint64_t if_even = seen.singles + seen.singles * seen.singles / (2 * seen.doubles + 1);
    return std::min(std::max(if_even, seen.is_skewed() ? rare_uses * 7 / 8 : 0), rare_uses);
}

}  // namespace

field_judge::field_judge(const context& job)
    : block_(job.block),
      loops_(*job.kernel.number_loops),
      memory_(job.arena),
      prices_(job.kernel, columns::effort_at(default_level), job.arena),
      is_quick_(job.level.number == default_level),
      is_thorough_(job.level.number >= thorough_level) {}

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
    const auto form = columns::find_decimals(few, is_single);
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

bool field_judge::has_factor(placed_field place) const {
    const base::arena::scope temporary(memory_);
    const std::span<number> values = memory_.take<number>(window_size);
    loops_.load_field(&block_[place.start + count_of(place) / 2 * place.where.stride], place.where,
                      values.size(), values.data());
    return columns::common_factor(values, loops_.survey(values.data(), values.size())) > 1;
}

// A handful of repeats may be chance, so a larger sample has the last word.
std::optional<priced_field> field_judge::as_pool(placed_field place, std::uint64_t ceiling) const {
    if (is_quick_ && !price_pool(place, quick_pool_sample, ceiling)) return std::nullopt;
    return price_pool(place, large_pool_sample, ceiling);
}

std::optional<priced_field> field_judge::price_pool(placed_field place, std::size_t sample_size,
                                                    std::uint64_t ceiling) const {
    const base::arena::scope temporary(memory_);
    const std::size_t count = count_of(place);
    const std::span<number> values = memory_.take<number>(std::min(sample_size, count));
    kernels::numbers::field spread = place.where;
    spread.stride *= (count / values.size() - 1) | 1;
    if (count < 2 * values.size()) spread = place.where;
    loops_.load_field(&block_[place.start], spread, values.size(), values.data());
    const std::size_t by_chance = place.where.size == 2 ? values.size() * values.size() >> 16 : 0;
    const std::size_t repeats = columns::count_repeats(values, memory_);
    if (repeats < least_repeats + by_chance || least_index_bits(values.size(), repeats, count) >= ceiling)
        return std::nullopt;

    if (!is_thorough_ && repeats_by_halves(values, repeats, place.where.size, memory_)) return std::nullopt;
    const frequencies seen = count_values(values, memory_);
    if (seen.distinct == 0 || (!is_thorough_ && suits_others(seen, values.size(), place.where.size)))
        return std::nullopt;
    const std::uint64_t rare_uses = std::uint64_t{seen.singles} * count / values.size();
    const std::uint64_t rare =
        std::min<std::uint64_t>(count_rare(seen, rare_uses), place.where.size == 2 ? 1 << 16 : count);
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
    const std::uint64_t bits = sampled * count / values.size() + unseen + entries * entry_bits;
    return bits < ceiling ? std::optional(priced_field{whole_field(place), bits}) : std::nullopt;
}

}  // namespace hufflow::transforms::numbers
