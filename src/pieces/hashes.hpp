// Where strings were seen before. A long hash finds the line that goes on alike, and a short one any word.
#pragma once

#include "pieces/history.hpp"

#include <vector>

namespace hufflow::pieces {

inline constexpr std::size_t short_hash_bytes = 4;
inline constexpr std::size_t long_hash_bytes = 8;

/// Of the eight bytes at a position, as a little-endian number. A table takes their high bits.
struct string_hashes {
    explicit string_hashes(std::uint64_t bytes) noexcept
        : of_short((bytes << (64 - 8 * short_hash_bytes)) * multiplier), of_long(bytes * multiplier) {}

    static constexpr std::uint64_t multiplier = 0x9E3779B185EBCA87;
    std::uint64_t of_short;
    std::uint64_t of_long;
};

/// The positions in a dictionary's content, by hash. An empty slot holds 0, which is a position too.
/// With no content there are no slots, and nothing may be looked up.
class dictionary_index {
public:
    explicit dictionary_index(const history& content);

    [[nodiscard]] std::uint32_t by_short(const string_hashes& hashes) const noexcept {
        return short_[static_cast<std::size_t>(hashes.of_short >> shift_)];
    }
    [[nodiscard]] std::uint32_t by_long(const string_hashes& hashes) const noexcept {
        return long_[static_cast<std::size_t>(hashes.of_long >> shift_)];
    }

private:
    unsigned shift_;
    std::vector<std::uint32_t> short_;
    std::vector<std::uint32_t> long_;
};

}  // namespace hufflow::pieces
