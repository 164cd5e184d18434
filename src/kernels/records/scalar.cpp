// The records transform's loops, a record at a time. They touch nothing past their counts.
#include "kernels/records/loops.hpp"
#include "kernels/records/marks.hpp"

#include <algorithm>
#include <array>

namespace hufflow::kernels::records {
namespace {

void transpose(const std::uint8_t* records, unsigned width, std::size_t count, std::uint8_t* const* columns,
               std::size_t at) {
    for (unsigned c = 0; c < width; ++c) {
        std::uint8_t* const column = columns[c] + at;
        for (std::size_t i = 0; i < count; ++i) column[i] = records[i * width + c];
    }
}

void untranspose(const std::uint8_t* const* columns, std::size_t at, unsigned width, std::size_t count,
                 std::uint8_t* records) {
    for (unsigned c = 0; c < width; ++c) {
        const std::uint8_t* const column = columns[c] + at;
        for (std::size_t i = 0; i < count; ++i) records[i * width + c] = column[i];
    }
}

/// Sums are kept in 64 bits, of which those above the field's own never reach a column.
template <unsigned Size>
class scalar_field {
    static constexpr std::uint64_t biases = bias * std::uint64_t{0x0101010101010101};

    static std::uint64_t load(const std::uint8_t* const* columns, std::ptrdiff_t at) {
        std::uint64_t value = 0;
        for (unsigned d = 0; d < Size; ++d) value |= std::uint64_t{columns[d][at]} << 8 * d;
        return value;
    }

    static void store(std::uint8_t* const* columns, std::ptrdiff_t at, std::uint64_t value) {
        for (unsigned d = 0; d < Size; ++d) columns[d][at] = static_cast<std::uint8_t>(value >> 8 * d);
    }

    /// What the neighbour and the row above predict.
    static std::uint64_t surroundings(const field_pass& field, const std::uint8_t* const* columns,
                                      std::ptrdiff_t at) {
        const auto neighbour = [&](std::ptrdiff_t i) {
            return field.how.neighbour ? load(field.neighbour, i) : 0;
        };
        const std::ptrdiff_t above = at - static_cast<std::ptrdiff_t>(field.row);
        return neighbour(at) + (field.how.above ? load(columns, above) - neighbour(above) : 0);
    }

public:
    static void predict(const field_pass& given) {
        const field_pass field = given;
        std::array<std::uint64_t, max_order> earlier{};
        for (std::ptrdiff_t at = 0; at < static_cast<std::ptrdiff_t>(field.count); ++at) {
            std::uint64_t value = load(field.from, at) - surroundings(field, field.from, at);
            for (unsigned order = 0; order < max_order && order < field.how.order; ++order) {
                const std::uint64_t difference = value - earlier[order];
                earlier[order] = value;
                value = difference;
            }
            store(field.to, at, value + biases);
        }
    }

    static void restore(const field_pass& given, const running_sums& start) {
        const field_pass field = given;
        running_sums sums = start;
        for (std::ptrdiff_t at = 0; at < static_cast<std::ptrdiff_t>(field.count); ++at) {
            std::uint64_t value = load(field.from, at) - biases;
            for (unsigned order = max_order; order-- > 0;) {
                if (order < field.how.order) value = sums.of_order[order] += value;
            }
            store(field.to, at, value + surroundings(field, field.to, at));
        }
    }
};

template <unsigned Size = 1>
void predict(const field_pass& field) {
    if (field.size == Size) return scalar_field<Size>::predict(field);
    if constexpr (Size < max_field_size) predict<Size + 1>(field);
}

template <unsigned Size = 1>
void restore(const field_pass& field, const running_sums& start) {
    if (field.size == Size) return scalar_field<Size>::restore(field, start);
    if constexpr (Size < max_field_size) restore<Size + 1>(field, start);
}

std::size_t compact(std::uint8_t* plane, std::size_t count, std::uint8_t common, std::uint8_t* mask) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < count; at += 8) {
        unsigned marks = 0;
        for (unsigned i = 0; i < 8 && at + i < count; ++i) {
            const unsigned is_exception = plane[at + i] != common ? 1 : 0;
            plane[kept] = plane[at + i];
            kept += is_exception;
            marks |= is_exception << i;
        }
        mask[at / 8] = static_cast<std::uint8_t>(marks);
    }
    return kept;
}

void expand(const std::uint8_t* mask, const std::uint8_t* exceptions, std::uint8_t common, std::size_t count,
            std::uint8_t* plane) {
    for (std::size_t i = 0; i < count; ++i)
        plane[i] = (mask[i / 8] >> i % 8 & 1) != 0 ? *exceptions++ : common;
}

constexpr std::uint8_t magnitude(int difference) {
    return std::min(static_cast<std::uint8_t>(difference), static_cast<std::uint8_t>(-difference));
}

constexpr auto price_by_difference = [] {
    std::array<std::uint8_t, 256> prices{};
    for (unsigned i = 0; i < prices.size(); ++i) {
        const unsigned m = magnitude(static_cast<int>(i));
        prices[i] = std::max(fine_prices[std::min(m, 15U)], coarse_prices[std::min(m / 8, 15U)]);
    }
    return prices;
}();

std::uint32_t price_plane(const std::uint8_t* plane, std::size_t steps) {
    std::uint32_t total = 0;
    for (std::size_t at = 0; at < steps * step; at += step) {
        for (unsigned i = first_judged; i <= last_judged; ++i)
            total += price_by_difference[plane[at + i] ^ bias];
    }
    return total;
}

std::uint32_t price_lag(const std::uint8_t* x, const std::uint32_t* positions, std::size_t count,
                        std::size_t lag, std::size_t second_lag) {
    std::uint32_t total = 0;
    for (std::size_t i = 0; i < count; ++i) {
        for (const std::uint8_t* at = x + positions[i]; at != x + positions[i] + step; ++at) {
            const int second = second_lag == 0 ? 0 : at[second_lag] - at[second_lag + lag];
            total += price_by_difference[static_cast<std::uint8_t>(at[0] - at[lag] - second)];
        }
    }
    return total;
}

using lag_sums = std::array<std::uint16_t, lag_group>;

void add_distances(lag_sums& sums, const std::uint8_t* at, std::size_t first_lag, std::uint8_t limit) {
    // Unrolled, it would not be vectorised.
    _Pragma("GCC unroll 1") for (unsigned lag = 0; lag < lag_group; ++lag) {
        const std::uint8_t distance = magnitude(at[first_lag + lag] - at[0]);
        sums[lag] = static_cast<std::uint16_t>(sums[lag] + std::min(distance, limit));
    }
}

void sum_distances(const std::uint8_t* x, const std::uint32_t* positions, std::size_t count,
                   std::size_t first_lag, std::uint16_t* sums) {
    lag_sums found{};
    for (std::size_t i = 0; i < count * run; ++i) {
        add_distances(found, x + positions[i / run] + i % run, first_lag, max_distance);
    }
    std::ranges::copy(found, sums);
}

void scout_lags(const std::uint8_t* x, const std::uint32_t* positions, std::size_t groups,
                std::uint8_t* least) {
    for (std::size_t group = 0; group < groups; ++group) {
        lag_sums found{};
        for (unsigned i = 0; i < scouts; ++i)
            add_distances(found, x + positions[i], group * lag_group, UINT8_MAX);
        least[group] = static_cast<std::uint8_t>(std::min<unsigned>(std::ranges::min(found), UINT8_MAX));
    }
}

}  // namespace

constinit const loops scalar_loops = {
    .transpose = transpose,
    .untranspose = untranspose,
    .predict = predict<>,
    .restore = restore<>,
    .compact = compact,
    .count_marks = count_marks,
    .expand = expand,
    .price_plane = price_plane,
    .price_lag = price_lag,
    .sum_distances = sum_distances,
    .scout_lags = scout_lags,
};

}  // namespace hufflow::kernels::records
