// Some of a block's records, in columns, on which fields and predictors are tried.
#pragma once

#include "base/buffer.hpp"
#include "transform/records/layout.hpp"

namespace hufflow::transforms::records {

/// Where records start is not known yet, so columns are counted on into the next two records.
class record_sample {
public:
    /// Costs are for one record, in parts of a bit.
    using cost = int;
    static constexpr cost bit = 256;

    /// There are at least `min_records` records after the first row.
    record_sample(const kernels::records::loops& loops, byte_span block, const grid& where,
                  std::size_t sample_size, base::buffer& scratch);

    [[nodiscard]] unsigned width() const { return width_; }
    [[nodiscard]] bool has_rows() const { return row_ != 0; }
    [[nodiscard]] bool is_constant(unsigned column) const { return is_constant_[column % width_]; }

    /// What the residuals would cost, by their magnitudes alone, from plane `first_digit` up.
    cost price(const field& part, const field& neighbour, unsigned first_digit = 0);

    struct tally {
        cost sparse = 0;
        cost dense = 0;  ///< If no plane could be sparse.
    };

    /// What they would cost with their tables, by their counts. This takes several times as long.
    tally count(const field& part, const field& neighbour);

    /// What the block's first row, which is not sampled and has nothing above it, adds to a cost.
    cost first_row_extra(const field& part, const field& neighbour, cost elsewhere);

private:
    [[nodiscard]] const std::uint8_t* column(unsigned index) const;
    [[nodiscard]] std::uint8_t* plane(unsigned digit) const { return memory_ + (width_ + digit) * stride_; }
    void predict(const field& part, const field& neighbour, std::size_t steps);
    [[nodiscard]] cost plane_entropy(const std::uint8_t* plane) const;

    const kernels::records::loops& loops_;
    unsigned width_;
    std::size_t row_;
    std::size_t records_in_block_;
    std::size_t steps_;
    std::size_t counted_steps_;
    std::size_t stride_;
    std::uint8_t* memory_;
    std::array<bool, max_width> is_constant_;
};

}  // namespace hufflow::transforms::records
