// Chooses where each column's tokens go. A plane of their own gets the best code, but its table and its last
// row cost some 50 bytes and a microsecond or two. So short columns share a pool with those most like them.
#pragma once

#include "transform/stages/columns/draft.hpp"

namespace hufflow::transforms::columns {

struct shared_pool {
    code::byte_counts counts;
    /// What each token would cost here, in 16ths of a bit.
    alignas(64) std::uint16_t prices[code::byte_values];
    std::size_t size;
    bool has_matches;
};

class pool_chooser {
public:
    pool_chooser(const context& job, const effort& level, base::arena& memory)
        : kernel_(job.kernel), level_(level), pools_(memory.take<shared_pool>(most_pools)) {}

    /// Returns the pool's number, or `own_plane`.
    std::uint8_t choose(const token_plane& plane);

    /// Those that follow the fixed pools.
    [[nodiscard]] std::span<const shared_pool> pools() const { return pools_.first(count_); }

private:
    /// Each short column is priced in every pool.
    static constexpr std::size_t most_pools = 48;
    static_assert(fixed_pools + most_pools <= max_pools);

    [[nodiscard]] bool gains_by_matches(const token_plane& plane) const;
    std::uint8_t choose_matched(const token_plane& plane);
    std::uint8_t choose_shared(const token_plane& plane);
    shared_pool& open(bool has_matches);
    [[nodiscard]] std::uint8_t number_of(const shared_pool& pool) const;

    const kernels::kernel& kernel_;
    effort level_;
    std::span<shared_pool> pools_;
    std::size_t count_ = 0;
    shared_pool* short_matched_ = nullptr;
};

}  // namespace hufflow::transforms::columns
