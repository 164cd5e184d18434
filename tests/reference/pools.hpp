// "Pools" of docs/format.md.
#pragma once

#include <string_view>

#include "reader.hpp"

namespace hufflow::reference {

struct pool_list {
    struct entry {
        std::size_t size = 0;
        std::size_t m = 0;
    };

    std::vector<entry> entries;
    std::uint64_t budget = 0;
};

pool_list read_pool_list(reader& in, std::size_t original_size);

/// What a signed varint of the value `v` stands for, modulo 2^64.
inline std::uint64_t stands_for(std::uint64_t v) {
    return v % 2 == 0 ? v / 2 : 0 - (v / 2 + 1);
}

/// All that columns are read from, and the budget that they are charged to.
class pool_set {
public:
    /// Reads the pools' planes. `next_plane` then gives the columns' own, and must outlive this.
    pool_set(const pool_list& list, const plane_source& next_plane);
    pool_set(const pool_set&) = delete;
    pool_set& operator=(const pool_set&) = delete;

    std::uint64_t script_byte();
    std::uint64_t script_varint();
    std::uint64_t script_signed_varint() { return stands_for(script_varint()); }
    std::uint64_t extra_bits(std::size_t count);

    /// It lasts as long as the pools.
    std::string_view next_string();

    /// From the pool that `where` names, or from a plane of their own if it is 0.
    bytes tokens(std::size_t where, std::size_t count);

    /// For values, literals or lines.
    void charge(std::uint64_t count);

    /// For the `s` of a column of templates.
    void charge_text(std::uint64_t s);

    void end() const;

private:
    enum : std::size_t { script_pool, extra_bits_pool, text_pool };

    const plane_source& next_plane_;
    std::vector<bytes> contents_;
    std::vector<reader> pools_;
    std::uint64_t held_bits_ = 0;  // what is left of the latest byte of extra bits
    std::size_t held_count_ = 0;
    std::uint64_t budget_left_;
    std::uint64_t text_budget_left_;
};

}  // namespace hufflow::reference
