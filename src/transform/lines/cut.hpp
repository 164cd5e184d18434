// Lines, cut into templates and columns. Everything here lies in an arena.
#pragma once

#include "base/arena.hpp"
#include "base/payload_io.hpp"
#include "transform/lines/format.hpp"

#include <optional>

namespace hufflow::transforms::lines {

using kernels::lines::value_rule;

/// What the cutters work with.
struct workshop {
    const kernels::lines::loops& loops;
    base::arena& memory;
};

/// A template is given by one of its lines. Its literals are what lies between that line's values.
struct example {
    slice line;
    std::uint32_t holes;
};

struct hole {
    slice value;  ///< In the example.
    std::uint32_t column;
};

struct cut {
    const std::uint8_t* text;
    std::span<number> selectors;  ///< Each line's template.
    std::span<example> templates;
    std::span<hole> holes;  ///< Those of each template in turn.
    std::span<std::span<slice>> columns;
};

constexpr std::uint32_t end_of(slice string) {
    return string.start + string.size;
}

constexpr bool is_digit(std::uint8_t byte) {
    return byte >= '0' && byte <= '9';
}

/// Room for text, with a margin on either side. It seems to follow a newline.
inline std::span<std::uint8_t> take_text(base::arena& memory, std::size_t size) {
    const std::span<std::uint8_t> room = memory.take<std::uint8_t>(kernels::lines::margin + size);
    room[kernels::lines::margin - 1] = '\n';
    return room.last(size);
}

// The text is from take_text(), and ends in a newline. Unless the rule is for digits it is a block, whose
// first and last lines may be parts of lines, and so are not cut.

/// A value's column is its position among the cells.
std::optional<cut> cut_cells(workshop shop, byte_span text, std::uint8_t separator);

/// Lines with the same text between their values share a template. The first `leading_words` words of a line
/// are values whatever they hold. Gives nothing if most lines have a template of their own.
std::optional<cut> cut_values(workshop shop, byte_span text, value_rule rule, unsigned leading_words);

/// Moves what all the values of a column share into the literals: quotes, a unit, a carriage return, or the
/// whole value. Columns may thus go.
void trim_columns(workshop shop, cut& lines);

/// Strings without their repeats.
struct string_dictionary {
    std::span<slice> entries;  ///< In the order of first use.
    std::span<number> indexes;
};

/// Gives nothing if there are more than `most` entries.
std::optional<string_dictionary> list_strings(workshop shop, const std::uint8_t* text, slice_span strings,
                                              std::size_t most);

/// A few strings from all over a column, which is not empty.
std::span<slice> sample_of(slice_span strings, base::arena& memory);

}  // namespace hufflow::transforms::lines
