// Codes of known shapes, and data for them.
#pragma once

#include "block/generators.hpp"

#include <algorithm>
#include <initializer_list>

namespace hufflow::test {

/// The lengths go to consecutive byte values.
inline code_lengths lengths_from(std::size_t first_value, std::initializer_list<std::uint8_t> lengths) {
    code_lengths result{};
    std::ranges::copy(lengths, result.data() + first_value);
    return result;
}

/// Every length: 'a' has 1 bit, and 'l' and 'm' have 12.
inline code_lengths deep_code() {
    return lengths_from('a', {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 12});
}

inline code_lengths flat_code() {
    code_lengths result{};
    result.fill(8);
    return result;
}

inline bytes symbols_of(const code_lengths& lengths, std::size_t size, std::uint64_t seed = 1) {
    choices choose(seed);
    return random_symbols(choose, lengths, size);
}

inline constexpr std::array<unsigned, 8> lane_counts = {1, 2, 4, 8, 16, 32, 64, 128};

constexpr std::size_t section_limit(std::size_t original_size) {
    return 32 + original_size / 128;
}

}  // namespace hufflow::test
