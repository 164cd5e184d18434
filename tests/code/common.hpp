#pragma once

#include <hufflow/code.hpp>

#include <optional>

namespace hufflow::test {

using count_table = std::vector<std::uint64_t>;
using length_table = std::vector<std::uint8_t>;

/// 1, 1, 2, 3, 5...: the counts that make the deepest tree. At most 93 fit in 64 bits.
inline count_table fibonacci(std::size_t size) {
    count_table counts(size, 1);
    for (std::size_t i = 2; i < size; ++i) counts[i] = counts[i - 1] + counts[i - 2];
    return counts;
}

/// Why `call` failed, or nothing if it did not.
template <class Call>
std::optional<errc> failure_of(Call call) {
    try {
        static_cast<void>(call());
    } catch (const error& e) {
        return e.reason();
    }
    return std::nullopt;
}

}  // namespace hufflow::test
