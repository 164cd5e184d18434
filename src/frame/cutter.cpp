#include "frame/cutter.hpp"

#include <hufflow/params.hpp>

#include <array>
#include <cstring>
#include <limits>

namespace hufflow::frame {
namespace {

/// The hash is a gear hash: each step shifts it left and adds the byte's gear, so a byte is gone after 64.
constexpr std::size_t hash_window = 64;
static_assert(hash_window <= min_block_size / 2);

/// Any fixed random numbers would do; these are SplitMix64's. Changing them moves every cut.
constexpr auto gears = [] {
    std::array<std::uint64_t, 256> table{};
    std::uint64_t state = 0;
    for (std::uint64_t& gear : table) {
        state += 0x9E3779B97F4A7C15;
        gear = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        gear = (gear ^ (gear >> 27)) * 0x94D049BB133111EB;
        gear ^= gear >> 31;
    }
    return table;
}();

std::uint64_t rolled(std::uint64_t hash, std::byte next) noexcept {
    return 2 * hash + gears[std::to_integer<std::size_t>(next)];
}

/// Of equal hashes it takes the last, so that uniform data gets full blocks.
std::size_t size_to_least_hash(std::span<const std::byte> full) noexcept {
    const std::size_t half = full.size() / 2;
    std::uint64_t hash = 0;
    for (const std::byte each : full.subspan(half - hash_window, hash_window)) hash = rolled(hash, each);

    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    std::size_t last = half;
    for (std::size_t at = half; at < full.size(); ++at) {
        hash = rolled(hash, full[at]);
        if (hash <= least) [[unlikely]] {
            least = hash;
            last = at;
        }
    }
    return last + 1;
}

}  // namespace

std::span<const std::byte> cutter::block() const noexcept {
    const std::span<const std::byte> held(bytes_.data(), size_);
    return held.first(size_ == block_size_ ? size_to_least_hash(held) : std::min(size_, due_size_));
}

void cutter::drop(std::size_t size) noexcept {
    size_ -= size;
    std::memmove(bytes_.data(), bytes_.data() + size, size_);
    due_up_to(due_size_);
}

}  // namespace hufflow::frame
