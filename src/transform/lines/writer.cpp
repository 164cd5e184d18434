#include "transform/lines/writer.hpp"

#include <array>

namespace hufflow::transforms::lines {
namespace {

/// A shorter column gains less from a type than the type's bytes in the script.
constexpr std::size_t least_typed = 6;
constexpr std::size_t least_cut = 24;

std::size_t size_with_newlines(slice_span strings) {
    std::size_t size = strings.size();
    for (const slice string : strings) size += string.size;
    return size;
}

bool has_digit(const std::uint8_t* text, slice string) {
    return std::any_of(text + string.start, text + end_of(string), is_digit);
}

}  // namespace

void string_writer::add_text(const std::uint8_t* text, slice_span strings) {
    columns::byte_list& pool = out_.text();
    const std::size_t size = size_with_newlines(strings);
    shop_.loops.join_lines(text, strings.data(), strings.size(), pool.reserve(size) + pool.size);
    pool.size += size;
}

void string_writer::add_templates(cut lines, column whole) {
    trim_columns(shop_, lines);
    const std::span<number> hole_counts = shop_.memory.take<number>(lines.templates.size());
    const std::span<number> hole_columns = shop_.memory.take<number>(lines.holes.size());
    const std::span<slice> literals = shop_.memory.take<slice>(lines.holes.size() + lines.templates.size());
    for (std::size_t i = 0, next = 0; i < lines.templates.size(); ++i) {
        const example& each = lines.templates[i];
        hole_counts[i] = each.holes;
        std::uint32_t start = each.line.start;
        for (const std::size_t end = next + each.holes; next < end; ++next) {
            hole_columns[next] = lines.holes[next].column;
            literals[next + i] = {start, lines.holes[next].value.start - start};
            start = end_of(lines.holes[next].value);
        }
        literals[next + i] = {start, end_of(each.line) - start};
    }

    out_.varint(lines.templates.size());
    numbers_.add_root(lines.selectors, columns::meaning::index);
    numbers_.add_root(hole_counts);
    out_.varint(lines.columns.size());
    numbers_.add_root(hole_columns, columns::meaning::index);
    out_.spend(literals.size());
    add_text(lines.text, literals);

    whole.text = lines.text;
    for (const slice_span strings : lines.columns) add_column(whole.part(strings));
}

void string_writer::add_column(const column& values) {
    out_.spend(values.strings.size());
    if (values.strings.empty()) return;
    if (values.strings.size() < least_typed || values.nesting == max_nesting) {
        try_plain(values, {});
        return;
    }

    const base::arena::scope temporary(shop_.memory);
    const slice_span sample = sample_of(values.strings, shop_.memory);
    std::array<way, 5> ways = {&string_writer::try_decimals, &string_writer::try_picture,
                               &string_writer::try_dictionary, &string_writer::try_cut,
                               &string_writer::try_plain};
    if (values.nesting <= level_.tried_nesting) return add_smallest(values, sample, ways);
    for (const way next : ways) {
        if ((this->*next)(values, sample)) return;
    }
}

void string_writer::add_smallest(const column& values, slice_span sample, std::span<const way> ways) {
    const columns::writer::mark start = numbers_.here();
    way best = ways.back();
    std::uint64_t best_bits = UINT64_MAX;
    for (const way next : ways) {
        const base::arena::scope temporary(shop_.memory);
        const std::uint64_t bits =
            (this->*next)(values, sample) ? out_.bits_since(start.written) : UINT64_MAX;
        if (bits < best_bits) {
            best_bits = bits;
            best = next;
        }
        numbers_.return_to(start);
    }
    (this->*best)(values, sample);
}

bool string_writer::try_plain(const column& values, slice_span /*sample*/) {
    begin(column_kind::plain);
    add_text(values.text, values.strings);
    return true;
}

bool string_writer::try_dictionary(const column& values, slice_span /*sample*/) {
    if (!values.may_repeat) return false;
    const auto distinct = list_strings(shop_, values.text, values.strings, values.strings.size() * 3 / 4);
    if (!distinct) return false;
    begin(column_kind::dictionary);
    out_.varint(distinct->entries.size());
    column entries = values.part(distinct->entries);
    entries.may_repeat = false;
    add_column(entries);
    numbers_.add_root(distinct->indexes, columns::meaning::index);
    return true;
}

// Addresses, times of varying length and names with counters: a few shapes, whose holes are their runs of
// digits.
bool string_writer::try_cut(const column& values, slice_span sample) {
    if (!values.may_be_cut || values.strings.size() < least_cut ||
        size_with_newlines(sample) > level_.longest_recut * sample.size())
        return false;
    const auto with_digits =
        std::ranges::count_if(sample, [&](slice string) { return has_digit(values.text, string); });
    if (2 * with_digits < std::ssize(sample)) return false;

    const std::span<std::uint8_t> joined = take_text(shop_.memory, size_with_newlines(values.strings));
    shop_.loops.join_lines(values.text, values.strings.data(), values.strings.size(), joined.data());
    const std::optional<cut> shapes = cut_values(shop_, joined, value_rule::digits, 0);
    if (!shapes) return false;
    begin(column_kind::templates);
    out_.varint(joined.size());
    add_templates(*shapes, {.strings = {}, .nesting = values.nesting, .may_be_cut = false});
    return true;
}

}  // namespace hufflow::transforms::lines
