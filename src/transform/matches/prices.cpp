#include "transform/matches/prices.hpp"

#include <bit>
#include <numeric>

namespace hufflow::transforms::matches {
namespace {

using namespace kernels::matches;

constexpr price bit = 32;
constexpr price long_value_price = 10 * bit;
/// Prices learnt from a path flatter the matches that it took. A penalty offsets that, and saves decoding
/// time.
constexpr price sequence_penalty = 2 * bit;

/// Of a positive value, to base 2. Between powers of two, a parabola is within a hundredth of a bit of it.
price logarithm(std::uint64_t value) {
    const auto whole = 63 - std::countl_zero(value);
    const auto above = static_cast<price>((value << 8 >> (whole & 63)) - 256);
    return whole * bit + (above + above * (256 - above) * 11 / (32 * 256)) * bit / 256;
}

/// A byte that has not occurred counts as half of one that has. No Huffman code is under a bit long.
template <std::size_t Size>
std::array<price, Size> prices_for(const std::array<std::uint32_t, Size>& counts) {
    constexpr std::uint64_t weight = 2;
    const price all =
        logarithm(weight * std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}) + Size);
    std::array<price, Size> prices{};
    for (std::size_t i = 0; i < Size; ++i)
        prices[i] = std::clamp<price>(all - logarithm(weight * counts[i] + 1), bit, 12 * bit);
    return prices;
}

unsigned length_field_of(std::uint32_t length) {
    return std::min(length - min_length, full_length_field) << length_shift;
}

}  // namespace

void tally::add_literals(byte_span literals) {
    for (const std::uint8_t byte : literals) ++counts_[literal_plane][byte];
}

void tally::add_sequence(std::uint32_t run, std::uint32_t length, offset_code code) {
    const auto add_extra = [&](side_plane plane, std::uint32_t value, std::uint32_t full_field) {
        if (value >= full_field) ++counts_[plane][std::min(value - full_field, full_extra)];
    };
    ++counts_[token_plane][token_without_length(run, code) | length_field_of(length)];
    add_extra(extra_runs, run, full_run_field);
    add_extra(extra_lengths, length - min_length, full_length_field);
    for_each_byte(code, [&](unsigned plane, std::uint32_t byte) { ++counts_[plane][byte]; });
}

void tally::fade() {
    for (auto& plane : counts_) {
        for (std::uint32_t& count : plane) count -= (count + 3) / 8;
    }
}

price_list::price_list(const tally& seen) {
    std::ranges::transform(seen.counts(), of_.begin(), prices_for<256>);

    std::array<std::uint32_t, full_run_field + 1> field_counts{};
    for (unsigned token = 0; token < 256; ++token)
        field_counts[token & full_run_field] += seen.counts()[token_plane][token];
    const auto fields = prices_for(field_counts);
    for (std::uint32_t run = 0; run <= long_run; ++run)
        runs_[run] = fields[std::min(run, full_run_field)] + of_extra(extra_runs, run, full_run_field);

    for (std::uint32_t run = 0; run <= full_run_field; ++run) {
        for (unsigned size = 0; size < 4; ++size) {
            const unsigned token = token_without_length(run, {size, 0});
            for (std::uint32_t length = min_length; length <= long_length; ++length) {
                lengths_[run][size][length] = of_[token_plane][token | length_field_of(length)] -
                                              fields[run] + sequence_penalty +
                                              of_extra(extra_lengths, length - min_length, full_length_field);
            }
        }
    }
}

price price_list::of_extra(unsigned plane, std::uint32_t value, std::uint32_t full_field) const {
    if (value < full_field) return 0;
    return of_[plane][value - full_field] + (value - full_field == full_extra ? long_value_price : 0);
}

}  // namespace hufflow::transforms::matches
