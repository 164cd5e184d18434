// The loops of the lines transform. Text has `margin` readable bytes on either side. Every array is followed
// by as many, which may be overwritten if it is an output.
#pragma once

#include "kernels/numbers/loops.hpp"

namespace hufflow::kernels::lines {

using numbers::number;

inline constexpr std::size_t margin = 128;

/// The searches look at so many bytes at a time, and may write as many positions beyond their last.
inline constexpr unsigned chunk_size = 64;

/// Some bytes of a text, with no newline among them.
struct slice {
    std::uint32_t start;
    std::uint32_t size;
};

/// What counts as a value, as against the fixed text around it.
enum class value_rule : std::uint8_t {
    digits,  ///< Each run of digits.
    words,   ///< Each word that holds a digit.
    json,    ///< What is in a string that is no key, and each bare word or number.
};

inline constexpr unsigned max_scale = 20;

/// A decimal's *form* is the count of its digits after the point, and this flag if the last of those is 0.
inline constexpr unsigned ends_in_zero = 32;
inline constexpr unsigned no_decimal = 2 * ends_in_zero;

enum class alphabet : std::uint8_t { decimal, lower_hex, upper_hex };

inline constexpr unsigned max_picture_size = 32;

/// Text of a fixed size, in which some *places* hold the digits of a number.
struct picture {
    alignas(32) std::uint8_t text[max_picture_size];
    std::uint32_t places;  ///< A bit for each byte of the text.
    unsigned size;
    alphabet digits;
};

/// Printed numbers lie this far apart.
HUFFLOW_INLINE constexpr unsigned slot_size(unsigned picture_size) {
    return picture_size <= 8 ? 8 : picture_size <= 16 ? 16 : 32;
}

/// What printing may overwrite beyond its last slot.
inline constexpr std::size_t print_overrun = 8 * max_picture_size;

/// How decimals are cut down from their picture, which has room for a sign if any is negative.
struct decimal_style {
    unsigned scale;
    unsigned least;        ///< The digits after the point that are shown even if they are zeros.
    const number* leasts;  ///< One for each decimal in place of that, or null. None is above the scale.
    bool has_negatives;
};

/// A hole of a template, and the literal after it.
struct piece {
    slice literal;
    const slice** next_value;  ///< The cursor of the hole's column.
};

struct line_template {
    slice first_literal;
    const piece* begin;
    const piece* end;
};

struct cell_counts {
    std::size_t cells;
    std::size_t lines;
};

struct loops {
    std::size_t (*count_lines)(const std::uint8_t* text, std::size_t size);

    /// Lists the next `most` strings from `start` on that end in a newline before `end`. Returns how many.
    std::size_t (*split_lines)(const std::uint8_t* text, std::size_t start, std::size_t end, std::size_t most,
                               slice* lines);

    /// Lists the first `most` parts of a line between its spaces, and returns how many it has.
    std::size_t (*split_words)(const std::uint8_t* text, slice line, std::size_t most, slice* words);

    /// Lists where cells end: at each newline, and at each separator outside quotes. Quotes end with their
    /// line. `line_ends` gets the index of each newline in that list. The separator is below 128.
    cell_counts (*find_cells)(const std::uint8_t* text, std::size_t size, std::uint8_t separator,
                              std::uint32_t* cell_ends, std::uint32_t* line_ends);

    /// The text ends in a newline. Returns the count of values, which is below its size.
    std::size_t (*find_values)(const std::uint8_t* text, std::size_t size, value_rule rule, slice* values);

    /// Gives equal strings equal keys. Returns whether the converse is sure too.
    bool (*make_keys)(const std::uint8_t* text, const slice* strings, std::size_t count, number* keys);

    /// Whether each string equals the entry that its index names.
    bool (*are_equal)(const std::uint8_t* text, const slice* strings, std::size_t count, const slice* entries,
                      const number* indexes);

    /// Copies the strings, each with a newline after it. Returns the end.
    std::uint8_t* (*join_lines)(const std::uint8_t* text, const slice* strings, std::size_t count,
                                std::uint8_t* out);

    /// Copies what lies around each line's values, with a newline in place of each value, and lists the
    /// copies. The values of line `i` are those from `first_values[i]` up to `first_values[i + 1]`.
    void (*join_literals)(const std::uint8_t* text, const slice* lines, std::size_t count,
                          const slice* values, const std::uint32_t* first_values, std::uint8_t* out,
                          slice* joined);

    /// Reads the strings that the format would print: each as its digits without the point, and its form.
    void (*read_decimals)(const std::uint8_t* text, const slice* strings, std::size_t count,
                          std::uint8_t point, number* values, std::uint8_t* forms);

    /// Brings decimals to one scale. Those that cannot be get the form `no_decimal`. Returns how many have
    /// it.
    std::size_t (*rescale)(number* values, std::uint8_t* forms, std::size_t count, unsigned scale);

    /// Sets `misfits` to 0 for each string that fits the picture, and to 1 for the rest. Returns the bytes in
    /// which any that fits differs from the picture's own text.
    std::uint32_t (*fit_picture)(const std::uint8_t* text, const slice* strings, std::size_t count,
                                 const picture& shape, std::uint8_t* misfits);

    /// The value of a misfit is arbitrary.
    void (*read_pictures)(const std::uint8_t* text, const slice* strings, std::size_t count,
                          const picture& shape, number* values);

    /// Prints into slots at `start` of the text. Each value has no more digits than the picture has places:
    /// at most 21, or 16 in hex. With a style, values are signed, and the picture is that of a decimal.
    void (*print)(const number* values, std::size_t count, const picture& shape, const decimal_style* style,
                  std::uint8_t* text, std::size_t start, slice* printed);

    /// Writes each line's template with its holes filled, as far as `room` goes; `out` needs no margin. Each
    /// column has a value for each use. Returns the size of it all, or any size above `room + 1` if it is.
    std::size_t (*fill)(const std::uint8_t* text, const line_template* templates, const number* selectors,
                        std::size_t count, std::uint8_t* out, std::size_t room);
};

extern const loops scalar_loops;
extern const loops avx2_loops;
extern const loops avx512_loops;
extern const loops neon_loops;

}  // namespace hufflow::kernels::lines
