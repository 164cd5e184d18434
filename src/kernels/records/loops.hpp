// The hot loops of the records transform. Records are first transposed into columns, one for each of their
// bytes, and all arithmetic is done there, with carries passed from column to column. So one loop serves
// fields of every size, byte order and alignment.
#pragma once

#include "kernels/shared/inline.hpp"

#include <cstddef>
#include <cstdint>

namespace hufflow::kernels::records {

inline constexpr unsigned max_field_size = 8;
inline constexpr unsigned max_order = 3;

/// The loops work in steps of up to this many records, and may finish the step that passes their count.
inline constexpr std::size_t step = 32;

/// The bytes past the end of a column, a plane or a mask that a loop may read or overwrite.
inline constexpr std::size_t margin = 2 * step;

/// The bytes past their last step's records that the transposing loops may touch.
inline constexpr std::size_t spill = 16;

/// It is in every byte of a difference, so that a small negative one does not borrow from the planes above.
inline constexpr std::uint8_t bias = 0x80;

/// What is taken from a field's values, in this order, to leave residuals.
struct predictor {
    bool neighbour = false;  ///< The field before it.
    bool above = false;      ///< The value one row earlier.
    unsigned order = 0;      ///< The value one record earlier, this many times over.

    [[nodiscard]] HUFFLOW_INLINE bool subtracts() const { return neighbour || above || order != 0; }
};

/// One field of `count` records, whose predictor subtracts something. Columns and planes are listed from the
/// least significant.
struct field_pass {
    predictor how;
    unsigned size;
    std::size_t count;
    std::size_t row;  ///< In records. With `how.above`, as many values lie before each column.
    const std::uint8_t* from[max_field_size];
    const std::uint8_t* neighbour[max_field_size];
    std::uint8_t* to[max_field_size];
};

/// The latest value of each difference, from the 0th up.
struct running_sums {
    std::uint64_t of_order[max_order];
};

// A sample's columns are made of steps from different positions. The first residuals of each step reach back
// into another, and a field that starts late in a record reaches forward, so only the rest are judged.
inline constexpr unsigned first_judged = max_order;
inline constexpr unsigned last_judged = step - 3;
inline constexpr unsigned judged_per_step = last_judged - first_judged + 1;

// A difference of magnitude m takes about log2(1 + 5 m) bits, here in eighths. Its price is the greater of
// fine_prices[min(m, 15)] and coarse_prices[min(m / 8, 15)].
inline constexpr unsigned price_per_bit = 8;
inline constexpr std::uint8_t fine_prices[16] = {0,  21, 28, 32, 35, 38, 40, 41,
                                                 43, 44, 45, 46, 47, 48, 49, 50};
inline constexpr std::uint8_t coarse_prices[16] = {0,  0,  53, 57, 60, 62, 64, 66,
                                                   67, 69, 70, 71, 72, 73, 74, 74};

/// Bytes that are further apart than this, modulo 256, are simply unlike.
inline constexpr unsigned max_distance = 31;
inline constexpr unsigned lag_group = 32;
inline constexpr unsigned run = 8;
inline constexpr unsigned scouts = 16;

struct loops {
    /// Copies byte `c` of each record to `columns[c]`, from index `at` on. The width is at least 2.
    void (*transpose)(const std::uint8_t* records, unsigned width, std::size_t count,
                      std::uint8_t* const* columns, std::size_t at);

    /// The inverse of `transpose`.
    void (*untranspose)(const std::uint8_t* const* columns, std::size_t at, unsigned width, std::size_t count,
                        std::uint8_t* records);

    /// From columns to planes, with sums that start at zero. A plane may lie on the first byte that is read
    /// of its column: a row before it with `how.above`, and otherwise at its start.
    void (*predict)(const field_pass& field);

    /// From planes to columns, which may be in the same place.
    void (*restore)(const field_pass& field, const running_sums& start);

    /// Sets a bit in `mask` for each byte that is not `common`, and moves those bytes to the plane's front.
    /// Returns how many they are. The plane is followed by `step` common bytes.
    std::size_t (*compact)(std::uint8_t* plane, std::size_t count, std::uint8_t common, std::uint8_t* mask);

    /// The bits that are set in a mask of `size` bytes, which 8 zeros follow.
    std::size_t (*count_marks)(const std::uint8_t* mask, std::size_t size);

    /// The inverse of `compact`. The mask is followed by `step / 8` zeros. The exceptions may lie in the
    /// plane's memory, if they end at least `step` bytes after it does.
    void (*expand)(const std::uint8_t* mask, const std::uint8_t* exceptions, std::uint8_t common,
                   std::size_t count, std::uint8_t* plane);

    /// The price of the judged bytes in a sample's plane of biased differences.
    std::uint32_t (*price_plane)(const std::uint8_t* plane, std::size_t steps);

    /// The price of `x[i] - x[i + lag]`, for `step` bytes from each position on. Unless `second_lag` is 0,
    /// the same difference that much further on is taken from it.
    std::uint32_t (*price_lag)(const std::uint8_t* x, const std::uint32_t* positions, std::size_t count,
                               std::size_t lag, std::size_t second_lag);

    /// For `lag_group` lags from `first_lag` up, the sum of the distances from `x[p]` to `x[p + lag]` over
    /// `run` bytes from each position on. There are at most 256 positions.
    void (*sum_distances)(const std::uint8_t* x, const std::uint32_t* positions, std::size_t count,
                          std::size_t first_lag, std::uint16_t* sums);

    /// For each group of lags from 0 up, the least such sum over `scouts` single bytes. Here a distance has
    /// no limit, but a sum stops at 255.
    void (*scout_lags)(const std::uint8_t* x, const std::uint32_t* positions, std::size_t groups,
                       std::uint8_t* least);
};

extern const loops scalar_loops;
extern const loops avx2_loops;
extern const loops neon_loops;

}  // namespace hufflow::kernels::records
