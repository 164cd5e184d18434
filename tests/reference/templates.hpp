// "Templates" of docs/format.md.
#pragma once

#include <deque>
#include <string>

#include "number_columns.hpp"

namespace hufflow::reference {

/// Views, since a dictionary may repeat one long string far more often than a block has room for.
using string_column = std::vector<std::string_view>;

/// Reads all the sets of templates and columns of strings of one script. The strings last as long as it does.
class template_reader {
public:
    template_reader(pool_set& pools, block_outline& outline)
        : pools_(pools), outline_(outline), numbers_(pools, outline) {}

    /// Reads a set of templates for `n` lines. `s` must be the sum of their sizes, plus `n`.
    string_column lines(std::size_t n, std::uint64_t s, std::size_t nesting);

private:
    struct line_template {
        number_column columns;  ///< of its holes
        string_column literals;
        std::uint64_t uses = 0;
    };

    struct template_set {
        number_column selectors;
        std::vector<line_template> templates;
        std::vector<string_column> columns;
    };

    template_set read_set(std::size_t n, std::size_t nesting);
    string_column column(std::uint64_t n, std::size_t parent_nesting);
    string_column plain(std::uint64_t n);
    string_column from_dictionary(std::size_t n, std::size_t nesting);
    string_column decimals(std::size_t n);
    string_column picture(std::size_t n);
    string_column nested_lines(std::size_t n, std::size_t nesting);
    string_column merge(std::size_t n, std::size_t nesting);

    pool_set& pools_;
    block_outline& outline_;
    number_column_reader numbers_;
    std::deque<std::string> made_;  // the strings that are in no pool
};

}  // namespace hufflow::reference
