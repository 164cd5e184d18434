// Where a block's records lie.
#pragma once

#include "base/payload_io.hpp"
#include "kernels/records/loops.hpp"

namespace hufflow::transforms::records {

inline constexpr unsigned max_width = 256;

// Each plane and each padded row takes a fixed time to set up, so these keep time in proportion to size.
inline constexpr std::size_t min_records = 32;
inline constexpr std::size_t min_row = 16;

/// A block is a head, records, and a tail. If the records are in rows, each row may be followed by padding.
struct grid {
    std::size_t block_size = 0;
    unsigned width = 1;
    std::size_t head_size = 0;
    std::size_t row = 0;      ///< In records. 0: there are no rows.
    std::size_t padding = 0;  ///< Less than the width.
    std::size_t skipped = 0;  ///< With padding, the records of the first row that lie before the block.

    /// A record starts at `origin`, and so does a row unless `row_size` is 0. It has room for `min_row`
    /// records.
    static grid through(std::size_t origin, std::size_t block_size, unsigned width, std::size_t row_size);

    [[nodiscard]] std::size_t row_size() const { return row * width + padding; }
    [[nodiscard]] std::size_t padded_rows() const;
    [[nodiscard]] std::size_t count() const;
    [[nodiscard]] std::size_t offset_of(std::size_t record) const;
    [[nodiscard]] std::size_t padding_offset(std::size_t padded_row) const;
    [[nodiscard]] std::size_t tail_size() const;
};

/// Copies `count` records from `first` on into the columns, from index `at` on.
void transpose(const kernels::records::loops& loops, const grid& where, const std::uint8_t* block,
               std::size_t first, std::size_t count, std::uint8_t* const* columns, std::size_t at);

/// Puts all the records in place. It may spoil the padding and the tail.
void untranspose(const kernels::records::loops& loops, const grid& where, const std::uint8_t* const* columns,
                 std::uint8_t* block);

}  // namespace hufflow::transforms::records
