#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace hufflow::recovery {

/// Keeps recovery's time linear. All work that may be in vain is paid for from here, and only progress
/// earns more. The unit is the time to hash one byte. No clock is read, so results are repeatable.
class budget {
public:
    static constexpr std::uint64_t guard_cost = 256;
    static constexpr std::uint64_t exception_cost = 64 << 10;
    static constexpr std::uint64_t hash_cost(std::size_t size) { return 512 + std::uint64_t{size}; }
    static constexpr std::uint64_t decode_cost(std::size_t size) { return 4 * hash_cost(size); }

    explicit budget(std::uint64_t input_size)
        : earned_(least_grant + grant_per_byte * std::min(input_size, size_for_full_grant)),
          reserve_(earned_ / 8) {}

    void earn_by_reaching(std::uint64_t input_offset) {
        if (input_offset <= reached_) return;
        earned_ += wage_per_byte * (input_offset - reached_);
        reached_ = input_offset;
    }

    /// The last step may overdraw, so that none is too large to be taken.
    [[nodiscard]] bool spend(std::uint64_t cost) {
        if (spent_ >= earned_) return false;
        spent_ += cost;
        return true;
    }

    void refund(std::uint64_t cost) { spent_ -= cost; }

    /// What one long search may take. Any number of them leave the reserve for the short steps.
    [[nodiscard]] std::uint64_t spare() const { return (earned_ - std::min(earned_, spent_ + reserve_)) / 2; }

private:
    // The full grant is a few seconds' work.
    static constexpr std::uint64_t least_grant = 1 << 26;
    static constexpr std::uint64_t grant_per_byte = 1 << 15;
    static constexpr std::uint64_t size_for_full_grant = 1 << 20;
    // More than the false headers in noise cost, so that no amount of it exhausts the budget.
    static constexpr std::uint64_t wage_per_byte = 256;

    std::uint64_t earned_;
    std::uint64_t reserve_;
    std::uint64_t spent_ = 0;
    std::uint64_t reached_ = 0;
};

}  // namespace hufflow::recovery
