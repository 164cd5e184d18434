#include "transform/matches/parser.hpp"

#include "base/assert.hpp"

#include <hufflow/params.hpp>

namespace hufflow::transforms::matches {

static_assert(static_cast<unsigned>(strategy::optimal) == kernels::matches::finders);

void parser::parse(const kernels::kernel& kernel, byte_span block, unsigned literal_price,
                   const effort& level, sequence_list& out) {
    HUFFLOW_ASSERT(block.size() >= min_parsed_size && block.size() <= max_block_size);
    HUFFLOW_ASSERT(literal_price >= 4 && literal_price <= 32);

    // A new offset costs some 22 bits with its token. The greedy finder asks for more, since a poor match
    // can hide a better one from it; less so in a short block, which has few better ones.
    const bool is_greedy = level.parse == strategy::greedy;
    const unsigned shortest =
        is_greedy ? std::clamp<unsigned>(120 / literal_price, block.size() > 16384 ? 6 : 5, 16)
                  : std::clamp<unsigned>(88 / literal_price, 4, 16);

    // Prose has few matches at first. In a short block, a finder that hurries on may never meet one.
    const bool may_be_short_prose = block.size() <= 16384 && literal_price <= 26;
    const unsigned skip_strength = is_greedy && !may_be_short_prose ? 5 : 7;

    // The table shrinks with the block, so that a short message does not pay for clearing it.
    const auto size_bits = static_cast<unsigned>(std::bit_width(block.size() - 1));
    const unsigned table_bits = std::min<unsigned>(level.table_bits, size_bits + (is_greedy ? 0 : 2));
    const std::size_t slots = std::size_t{1} << table_bits;
    auto* const table = table_.reserve_as<std::uint32_t>(slots);
    std::fill_n(table, slots, 0);

    const kernels::matches::search job{block.data(),  static_cast<std::uint32_t>(block.size()),
                                       literal_price, shortest,
                                       skip_strength, table_bits,
                                       table};
    if (level.parse == strategy::optimal) return optimal_.find(job, level, out.start(block.size()));
    kernel.match_loops->find[static_cast<unsigned>(level.parse)](job, out.start(block.size()));
}

}  // namespace hufflow::transforms::matches
