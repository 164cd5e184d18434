#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/inline.hpp"

namespace hufflow::kernels::scalar {

void count(const std::uint8_t* data, std::size_t size, byte_counts& counts) {
    // Neighbouring bytes go to different tables, so that a repeated byte does not wait for its own count.
    constexpr unsigned ways = 4;
    constexpr std::size_t worth_the_tables = 1024;
    std::size_t at = 0;
    if (size >= worth_the_tables) {
        std::uint32_t tables[ways][code::byte_values] = {};
        for (; size - at >= 2 * ways; at += 2 * ways) {
            HUFFLOW_UNROLL for (unsigned i = 0; i < 2 * ways; ++i) tables[i % ways][data[at + i]] += 1;
        }
        for (const auto& table : tables) {
            for (unsigned symbol = 0; symbol < code::byte_values; ++symbol)
                counts.of[symbol] += table[symbol];
        }
    }
    for (; at < size; ++at) ++counts.of[data[at]];
}

void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts) {
    const auto count_each = [&](std::size_t from, std::size_t to) {
        for (std::size_t i = from; i < to; ++i) counts.of[data[i]] += wanted.has[data[i]] & 1U;
    };
    constexpr unsigned stride = 16;
    std::size_t at = 0;
    for (; size - at >= stride; at += stride) {
        unsigned any = 0;
        HUFFLOW_UNROLL for (unsigned i = 0; i < stride; ++i) any |= wanted.has[data[at + i]];
        if (any != 0) count_each(at, at + stride);
    }
    count_each(at, size);
}

}  // namespace hufflow::kernels::scalar
