// "Pools" of docs/format.md.
#include "pools.hpp"

#include <algorithm>

#include "matches.hpp"

namespace hufflow::reference {

pool_list read_pool_list(reader& in, std::size_t original_size) {
    pool_list list;
    list.budget = 2 * std::uint64_t{original_size} + 4096;
    list.entries.resize(in.integer(1));
    require(list.entries.size() >= 3, "there are under 3 pools");
    std::uint64_t sum = 0;
    for (pool_list::entry& pool : list.entries) {
        pool.size = read_varint(in);
        require(pool.size <= std::size_t{1} << 22, "a pool exceeds 2^22 bytes");
        if (pool.size != 0) pool.m = read_varint(in);
        sum += pool.size;
        require(sum <= list.budget, "the pools exceed the budget");
    }
    return list;
}

pool_set::pool_set(const pool_list& list, const plane_source& next_plane)
    : next_plane_(next_plane), budget_left_(list.budget), text_budget_left_(2 * list.budget) {
    for (const auto& [size, m] : list.entries)
        contents_.push_back(m == 0 ? next_plane(size) : undo_matches(m - 1, size, next_plane));
    for (const bytes& content : contents_) pools_.push_back({content, fault::corrupt});
}

std::uint64_t pool_set::script_byte() {
    return pools_[script_pool].integer(1);
}

std::uint64_t pool_set::script_varint() {
    return read_varint(pools_[script_pool], varint_limit::ten_bytes);
}

std::uint64_t pool_set::extra_bits(std::size_t count) {
    std::uint64_t x = 0;
    for (std::size_t i = 0; i < count; ++i) {
        if (held_count_ == 0) {
            require(!pools_[extra_bits_pool].rest.empty(), "the extra bits run out");
            held_bits_ = pools_[extra_bits_pool].integer(1);
            held_count_ = 8;
        }
        x |= (held_bits_ % 2) << i;
        held_bits_ /= 2;
        --held_count_;
    }
    return x;
}

std::string_view pool_set::next_string() {
    reader& text = pools_[text_pool];
    const auto newline = std::ranges::find(text.rest, std::byte{10});
    require(newline != text.rest.end(), "the text runs out");
    const view string = text.take(static_cast<std::size_t>(newline - text.rest.begin()));
    text.take(1);
    return {reinterpret_cast<const char*>(string.data()), string.size()};
}

bytes pool_set::tokens(std::size_t where, std::size_t count) {
    if (where == 0) return next_plane_(count);
    require(where >= 3 && where < pools_.size(), "the tokens' pool");
    const view taken = pools_[where].take(count);
    return {taken.begin(), taken.end()};
}

void pool_set::charge(std::uint64_t count) {
    require(count <= budget_left_, "the values exceed the budget");
    budget_left_ -= count;
}

void pool_set::charge_text(std::uint64_t s) {
    require(s <= text_budget_left_, "the nested lines exceed twice the budget");
    text_budget_left_ -= s;
}

void pool_set::end() const {
    for (const reader& pool : pools_) require(pool.rest.empty(), "a pool is not used up");
    require(held_bits_ == 0, "the extra bits end with a one bit");
}

}  // namespace hufflow::reference
