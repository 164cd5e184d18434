// What one field of a block's records would cost as a column, judged by samples. All prices are in bits.
#pragma once

#include "transform/numbers/layout.hpp"

namespace hufflow::transforms::numbers {

/// Below this level the search needs a clear sign: decimals, an even pool or a common factor.
inline constexpr int thorough_level = 8;

/// A field that first lies at `start`, and then every `stride` bytes.
struct placed_field {
    std::size_t start;
    kernels::numbers::field where;
};

struct priced_field {
    field what;
    std::uint64_t bits = UINT64_MAX / 1024;  ///< So high that a whole record's may be added up.
};

class field_judge {
public:
    /// Every field that is judged occurs at least so often.
    static constexpr std::size_t min_records = 160;

    explicit field_judge(const context& job);

    /// Gives nothing unless the field is a float that was once a decimal.
    [[nodiscard]] std::optional<priced_field> as_decimals(placed_field place) const;

    /// With the steps that look at neighbours: a base, a factor, deltas and runs.
    [[nodiscard]] priced_field as_sequence(placed_field place) const;

    /// Whether a few neighbours differ by multiples of some number.
    [[nodiscard]] bool has_factor(placed_field place) const;

    /// With a dictionary. Gives nothing if the sample has too few repeats for that to take less than
    /// `ceiling`.
    [[nodiscard]] std::optional<priced_field> as_pool(placed_field place,
                                                      std::uint64_t ceiling = UINT64_MAX) const;

private:
    [[nodiscard]] std::optional<priced_field> price_pool(placed_field place, std::size_t sample_size,
                                                         std::uint64_t ceiling) const;
    [[nodiscard]] std::size_t count_of(placed_field place) const;
    [[nodiscard]] std::span<columns::number> windows_of(placed_field place) const;
    [[nodiscard]] std::uint64_t price_windows(columns::number_span all, std::size_t count) const;

    byte_span block_;
    const kernels::numbers::loops& loops_;
    base::arena& memory_;
    columns::pricer prices_;
    bool is_quick_;
    bool is_thorough_;
};

}  // namespace hufflow::transforms::numbers
