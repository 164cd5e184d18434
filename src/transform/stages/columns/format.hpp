// The stage for columns of numbers: what its writer and its reader agree on. docs/format.md has the rules.
//
// A *script* describes each column as a tree of steps. The leaves are tokens, which lie in a plane of their
// own or in a *pool* that many columns share, and extra bits.
#pragma once

#include "kernels/numbers/loops.hpp"

#include <span>
#include <utility>

namespace hufflow::transforms::columns {

using kernels::numbers::number;
using number_span = std::span<const number>;

enum class step : std::uint8_t {
    constant,
    tokens,
    deltas,
    dictionary,
    sparse,
    runs,
    floats,
    sum,
    earlier,
};

/// Set in the first byte of a root column to which a later one refers.
inline constexpr unsigned kept_flag = 0x80;

/// In the byte after `step::tokens`, above the precision.
inline constexpr unsigned signed_flag = 0x08;
inline constexpr unsigned factor_flag = 0x10;

/// In the byte after `step::floats`, above the digits.
inline constexpr unsigned single_flag = 0x80;

inline constexpr std::size_t script_pool = 0;
inline constexpr std::size_t extra_bits_pool = 1;
inline constexpr std::size_t text_pool = 2;
inline constexpr std::size_t fixed_pools = 3;
inline constexpr std::size_t max_pools = 255;
/// In place of a pool's number.
inline constexpr std::size_t own_plane = 0;

inline constexpr unsigned max_depth = 12;

/// Bounds the values of all columns together, and also the bytes of all pools, and so time and memory.
constexpr std::size_t budget_of(std::size_t block_size) {
    return 2 * block_size + 4096;
}

}  // namespace hufflow::transforms::columns
