// Finds the rows of a raster.
#pragma once

#include "transform/records/detect/lags.hpp"

namespace hufflow::transforms::records {

/// The bytes from a record to the one below it, or 0 if there seem to be no rows. It is at least `min_row`
/// records, and at most a quarter of the block. An `effort` above 1 looks that much further than usual.
std::size_t find_row_size(const kernels::records::loops& loops, byte_span block, unsigned width,
                          std::size_t effort);

/// Where a row starts, given that each ends in `row_size % width` bytes of padding. The block holds two rows.
std::size_t find_row_start(byte_span block, unsigned width, std::size_t row_size);

}  // namespace hufflow::transforms::records
