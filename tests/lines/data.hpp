// Seeded tables, logs and arrays. Integer arithmetic only, so every platform generates the same bytes.
#pragma once

#include "block/generators.hpp"

#include <string>

namespace hufflow::test {

/// How a table is saved.
struct table_style {
    std::string start;  ///< Before the header.
    char separator = ',';
    char point = '.';
    bool quotes = false;
    std::string line_end = "\n";
    std::size_t empty_row_spacing = 0;
    bool empty_rows_have_cells = false;
};

/// An id, a time, a word, a price, a signed count and a hexadecimal key.
std::string sales_table(std::size_t rows, const table_style& style = {});

/// One entry in `trace_spacing` has a stack trace, unless that is 0.
std::string server_log(std::size_t entries, std::size_t trace_spacing = 0);

std::string json_lines(std::size_t lines);

/// Cells that look like numbers, or that might confuse a cutter.
std::span<const std::string_view> awkward_cells();

/// One of the above, with awkward cells and random bytes put in.
bytes spoilt_text(choices& choose, std::size_t most_lines);

/// The float that is nearest to `whole / 10^digits`, as its bits.
std::uint64_t decimal_bits(std::int64_t whole, int digits, std::size_t size);

/// Appends a little-endian number.
void put_number(bytes& out, std::uint64_t value, std::size_t size);

}  // namespace hufflow::test
