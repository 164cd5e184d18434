// Content that gives the encoders of lines and numbers the most work. Each function gives about `size` bytes.
#pragma once

#include "lines/data.hpp"
#include "support/frame_builder.hpp"

#include <array>
#include <string>

namespace hufflow::test {

/// A table of single digits, which has the most cells.
inline bytes digit_table(std::size_t size, std::size_t columns) {
    choices choose(1);
    std::string table;
    for (std::size_t cell = 1; cell <= size / 2; ++cell) {
        table += static_cast<char>('0' + choose.below(10));
        table += cell % columns == 0 ? '\n' : ',';
    }
    return to_bytes(table);
}

/// A log in which a template serves `uses` lines and never comes again. With 2 it is only just worth cutting.
inline bytes passing_templates(std::size_t size, std::size_t uses) {
    choices choose(1);
    std::string log;
    while (log.size() < size) {
        std::string word;
        while (word.size() < 6) word += static_cast<char>('a' + choose.below(26));
        for (std::size_t line = 0; line < uses; ++line) {
            log += std::to_string(choose.below(1000));
            for (int value = 0; value < 16; ++value) log += ' ' + std::to_string(choose.below(10));
            log += ' ' + word + '\n';
        }
    }
    return to_bytes(log);
}

/// Columns that nearly fit each kind of string, and so do their misfits, so that every nesting is tried.
inline bytes mixed_cells(std::size_t size) {
    constexpr std::array affixes = {"", "", "", "", "", "", ".5", "a", "-1", "x2"};
    choices choose(1);
    std::string table;
    for (std::size_t cell = 1; table.size() < size; ++cell) {
        table += std::to_string(100 + choose.below(900));
        table += affixes.at(choose.below(affixes.size()));
        table += cell % 40 == 0 ? '\n' : ',';
    }
    return to_bytes(table);
}

/// Records of floats that are all decimals, each near its neighbour, with flaws that need corrections.
inline bytes related_decimals(std::size_t size) {
    choices choose(1);
    bytes content;
    while (content.size() < size) {
        const std::size_t common = choose.below(50000);
        for (std::size_t field = 0; field < 16; ++field) {
            const auto whole = static_cast<std::int64_t>(common + 1000 * field + choose.below(50));
            put_number(content, decimal_bits(whole, 2, 4) + (choose.one_in(20) ? 1U : 0U), 4);
        }
    }
    return content;
}

/// Numbers that each come eight times or so, which makes a long dictionary to hash and to sort.
inline bytes pooled_numbers(std::size_t size) {
    const std::size_t entries = size / 32 + 1;
    const bytes pool = noise(4 * entries);
    choices choose(1);
    bytes content;
    while (content.size() < size) append(content, view(pool).subspan(4 * choose.below(entries), 4));
    return content;
}

/// Lines and numbers by turns, so that a large block is coded both whole and as segments.
inline bytes changing_kinds(std::size_t size, std::size_t stretch) {
    const std::array kinds = {mixed_cells(size + stretch), related_decimals(size + stretch)};
    bytes content;
    for (std::size_t turn = 0; content.size() < size; ++turn)
        append(content, view(kinds.at(turn % kinds.size())).subspan(content.size(), stretch));
    content.resize(size);
    return content;
}

}  // namespace hufflow::test
