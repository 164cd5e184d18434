#include "transform/matches/parser.hpp"

#include "base/assert.hpp"

#include <hufflow/params.hpp>

namespace hufflow::transforms::matches {
namespace {

static_assert(static_cast<unsigned>(strategy::optimal) == kernels::matches::finders);

/// Up to here a block has few matches to choose from, and a finder that hurries on may never meet one.
constexpr std::size_t short_block_size = 16384;
constexpr unsigned never_skipping = 15;
static_assert(short_block_size >> never_skipping == 0);

unsigned skip_strength_for(const effort& level, std::size_t block_size, block_traits traits) {
    const bool is_short = block_size <= short_block_size;
    if (level.parse != strategy::greedy) {
        // In a longer block, entering every position would push the distant ones out of the table.
        const bool fits_table = block_size <= std::size_t{1} << level.table_bits;
        return is_short || (traits.has_hidden_repeats && fits_table) ? never_skipping : level.skip_strength;
    }

    // Prose has few matches at first, and so has a pool of values.
    constexpr unsigned patient_skip_strength = 7;
    const bool may_start_bare =
        traits.has_hidden_repeats || (is_short && traits.literal_price <= highest_price_of_prose);
    return may_start_bare ? patient_skip_strength : level.skip_strength;
}

}  // namespace

// A new offset costs some 22 bits with its token. The greedy finder asks for more, since a poor match can
// hide a better one from it.
unsigned usual_shortest(strategy parse, std::size_t block_size, unsigned literal_price) {
    constexpr unsigned longest = 16;
    if (parse != strategy::greedy) return std::clamp(4 * 22 / literal_price, 4U, longest);
    const bool is_short = block_size <= short_block_size;
    return std::clamp(4 * (is_short ? 20 : 30) / literal_price, is_short ? 5U : 6U, longest);
}

void parser::parse(const kernels::kernel& kernel, byte_span block, block_traits traits, const effort& level,
                   sequence_list& out) {
    HUFFLOW_ASSERT(block.size() >= min_parsed_size && block.size() <= max_block_size);
    HUFFLOW_ASSERT(traits.literal_price >= 4 && traits.literal_price <= 32);
    if (level.parse == strategy::optimal && traits.seems_bare) {
        // The optimal parse takes as long on noise as on text, so a quick one first shows if there is any
        // gain.
        effort quick = level;
        quick.parse = strategy::lazy_medium;
        parse(kernel, block, traits, quick, out);
        constexpr std::size_t least_matched_share = 128;
        if (block.size() - out.literals().size() < block.size() / least_matched_share) return;
    }

    const bool is_greedy = level.parse == strategy::greedy;
    unsigned shortest = usual_shortest(level.parse, block.size(), traits.literal_price);
    constexpr unsigned shortest_if_kept = 5;  // all the matches that keep an offset pay for its first use
    if (traits.keeps_offsets) shortest = std::min(shortest, shortest_if_kept);
    if (traits.value_size != 0) shortest = std::min(shortest, traits.value_size);

    // The table shrinks with the block, so that a short message does not pay for clearing it.
    const auto size_bits = static_cast<unsigned>(std::bit_width(block.size() - 1));
    const unsigned table_bits = std::min<unsigned>(level.table_bits, size_bits + (is_greedy ? 0 : 2));
    const bool has_nearest = level.parse == strategy::lazy_medium || level.parse == strategy::lazy_wide;
    const std::size_t slots =
        (std::size_t{1} << table_bits) + (has_nearest ? kernels::matches::nearest_slots : 0);
    auto* const table = table_.reserve_as<std::uint32_t>(slots);
    std::fill_n(table, slots, 0);

    const kernels::matches::search job{.block = block.data(),
                                       .size = static_cast<std::uint32_t>(block.size()),
                                       .literal_price = traits.literal_price,
                                       .shortest = shortest,
                                       .value_size = traits.value_size,
                                       .skip_strength = skip_strength_for(level, block.size(), traits),
                                       .long_step = level.long_step,
                                       .table_bits = table_bits,
                                       .table = table};
    if (level.parse == strategy::optimal) return optimal_.find(job, level, out.start(block.size()));
    kernel.match_loops->find->of[static_cast<unsigned>(level.parse)](job, out.start(block.size()));
}

}  // namespace hufflow::transforms::matches
