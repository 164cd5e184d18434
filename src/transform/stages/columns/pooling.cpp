#include "transform/stages/columns/pooling.hpp"

#include "transform/stages/columns/prices.hpp"

namespace hufflow::transforms::columns {
namespace {

/// A longer column always repays a table.
constexpr std::size_t longest_pooled = 2048;

/// A new pool's size, section and last row, and what its table takes for each token.
constexpr std::uint64_t pool_bits = 200;
constexpr std::uint64_t table_entry_bits = 4;

/// Tokens of so many bits repay the tables of their own sequences. Cheaper columns share one pool of matches.
constexpr std::uint64_t own_matches_bits = 16000;
constexpr std::uint64_t least_matched_bits = 200;

}  // namespace

std::uint8_t pool_chooser::choose(const token_plane& plane) {
    if (gains_by_matches(plane) && count_ < most_pools / 2) return choose_matched(plane);
    return plane.tokens.size() > longest_pooled ? own_plane : choose_shared(plane);
}

bool pool_chooser::gains_by_matches(const token_plane& plane) const {
    if (!level_.matches_tokens || plane.entropy < least_matched_bits) return false;
    const byte_span part = plane.tokens.first(std::min(plane.tokens.size(), 16 * level_.sample_size));
    const auto each =
        static_cast<unsigned>(std::max<std::uint64_t>(16 * plane.entropy / plane.tokens.size(), 16));
    return 16 * bits_with_matches(part, each) < part.size() * each * (level_.prices_matches ? 15 : 14) / 16;
}

std::uint8_t pool_chooser::choose_matched(const token_plane& plane) {
    const bool shares = plane.entropy < own_matches_bits;
    shared_pool& pool = shares && short_matched_ != nullptr ? *short_matched_ : open(true);
    if (shares) short_matched_ = &pool;
    pool.size += plane.tokens.size();
    return number_of(pool);
}

std::uint8_t pool_chooser::choose_shared(const token_plane& plane) {
    const kernels::numbers::loops& loops = *kernel_.number_loops;
    const unsigned tokens = whole_groups(plane.greatest);
    code::byte_counts counts;
    count_tokens(kernel_, plane.tokens, tokens, counts);

    // A new pool is shared in turn, so its first column pays only half of the table.
    const kernels::numbers::token_price alone = loops.price(counts.of, tokens, 0);
    std::uint64_t best_bits = std::max<std::uint64_t>(alone.entropy, plane.tokens.size()) +
                              (pool_bits + table_entry_bits * alone.distinct) * (count_ < 8 ? 1 : 2) / 2;
    if (count_ == most_pools) best_bits = UINT64_MAX;
    shared_pool* best = nullptr;
    for (shared_pool& pool : pools_.first(count_)) {
        if (pool.has_matches) continue;
        if (const std::uint64_t bits = loops.weigh(counts.of, pool.prices, tokens) / 16; bits < best_bits) {
            best_bits = bits;
            best = &pool;
        }
    }

    shared_pool& pool = best != nullptr ? *best : open(false);
    pool.size += plane.tokens.size();
    for (unsigned token = 0; token < tokens; ++token) pool.counts.of[token] += counts.of[token];
    loops.set_prices(pool.counts.of, static_cast<std::uint32_t>(pool.size), pool.prices);
    return number_of(pool);
}

shared_pool& pool_chooser::open(bool has_matches) {
    shared_pool& pool = pools_[count_++];
    pool = {};
    pool.has_matches = has_matches;
    return pool;
}

std::uint8_t pool_chooser::number_of(const shared_pool& pool) const {
    return static_cast<std::uint8_t>(fixed_pools + static_cast<std::size_t>(&pool - pools_.data()));
}

}  // namespace hufflow::transforms::columns
