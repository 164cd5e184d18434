// Counting symbols, and measuring a code against the counts.
#include <hufflow/code.hpp>

#include <cmath>
#include <string>

namespace hufflow {
namespace {

// Floating point, because a sum of counts may pass 64 bits.
double total(std::span<const std::uint64_t> counts) {
    double sum = 0;
    for (const std::uint64_t count : counts) sum += static_cast<double>(count);
    return sum;
}

void require_length_for_each_count(std::span<const std::uint64_t> counts,
                                   std::span<const std::uint8_t> lengths) {
    if (counts.size() != lengths.size()) {
        throw error(errc::bad_parameter, "there are " + std::to_string(counts.size()) + " counts but " +
                                             std::to_string(lengths.size()) + " lengths");
    }
    for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
        if (counts[symbol] != 0 && lengths[symbol] == 0) {
            throw error(errc::bad_parameter,
                        "symbol " + std::to_string(symbol) + " has a count but no length");
        }
    }
}

}  // namespace

byte_counts count_bytes(std::span<const std::byte> data, const byte_counts& so_far) {
    // With one table, each increment in a run of equal bytes would wait for the one before.
    std::array<byte_counts, 4> tables{so_far};
    for (; data.size() >= tables.size(); data = data.subspan(tables.size())) {
#pragma GCC unroll 4
        for (std::size_t i = 0; i < 4; ++i) ++tables[i][std::to_integer<std::size_t>(data[i])];
    }
    for (const std::byte value : data) ++tables[0][std::to_integer<std::size_t>(value)];

    byte_counts counts{};
    for (const byte_counts& table : tables) {
        for (std::size_t value = 0; value < counts.size(); ++value) counts[value] += table[value];
    }
    return counts;
}

double entropy(std::span<const std::uint64_t> counts) {
    const double symbols = total(counts);
    double bits = 0;
    for (const std::uint64_t count : counts) {
        if (count == 0) continue;
        const double probability = static_cast<double>(count) / symbols;
        bits -= probability * std::log2(probability);
    }
    return bits;
}

std::uint64_t cost_in_bits(std::span<const std::uint64_t> counts, std::span<const std::uint8_t> lengths) {
    require_length_for_each_count(counts, lengths);
    std::uint64_t cost = 0;
    for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
        std::uint64_t bits = 0;
        if (__builtin_mul_overflow(counts[symbol], lengths[symbol], &bits) ||
            __builtin_add_overflow(cost, bits, &cost)) {
            throw error(errc::bad_parameter, "the cost does not fit in 64 bits; use mean_length");
        }
    }
    return cost;
}

double mean_length(std::span<const std::uint64_t> counts, std::span<const std::uint8_t> lengths) {
    require_length_for_each_count(counts, lengths);
    double cost = 0;
    for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
        cost += static_cast<double>(counts[symbol]) * lengths[symbol];
    }
    return cost == 0 ? 0 : cost / total(counts);
}

double efficiency(std::span<const std::uint64_t> counts, std::span<const std::uint8_t> lengths) {
    const double mean = mean_length(counts, lengths);
    return mean == 0 ? 1 : entropy(counts) / mean;
}

}  // namespace hufflow
