// Turns each column into strings in bulk, and then fills the templates. All strings are slices of one text,
// which starts as the text pool and grows by what is printed and filled.
#include "transform/lines/format.hpp"
#include "transform/lines/lines.hpp"
#include "transform/stages/columns/reader.hpp"

#include <bit>
#include <numeric>
#include <utility>

namespace hufflow::transforms::lines {
namespace {

using kernels::lines::alphabet;
using kernels::lines::line_template;
using kernels::lines::picture;
using kernels::lines::piece;

static_assert(base::arena::margin >= kernels::lines::margin);

/// Templates whose columns have been read.
struct filling {
    std::span<const line_template> templates;
    number_span selectors;
};

picture picture_of_decimals(number magnitude, unsigned scale, bool has_negatives, std::uint8_t point) {
    unsigned digits = 1;
    while ((magnitude /= 10) != 0) ++digits;
    digits = std::max(digits, scale + 1);
    picture shape{};
    shape.size = (has_negatives ? 1 : 0) + digits + (scale != 0 ? 1 : 0);
    shape.places = (1U << shape.size) - (has_negatives ? 2 : 1);
    if (scale != 0) {
        shape.text[shape.size - 1 - scale] = point;
        shape.places ^= 1U << (shape.size - 1 - scale);
    }
    return shape;
}

class string_reader {
public:
    string_reader(const restore_context& job, std::size_t block_size)
        : job_(job),
          loops_(*job.kernel.line_loops),
          in_(job, block_size),
          text_size_(in_.text_size()),
          filled_left_(2 * columns::budget_of(block_size)) {}

    void read_block(std::size_t lines, std::span<std::uint8_t> block) {
        in_.spend(lines);
        const filling found = read_templates(lines, 0);
        in_.finish();
        if (pool_position_ != in_.text_size()) in_.fail("the text pool goes on after the last column");
        fill(found, block, block.size() + 1);  // the last newline is dropped
    }

private:
    [[nodiscard]] std::uint8_t* text() const { return reinterpret_cast<std::uint8_t*>(job_.scratch.data()); }

    /// Returns where the new bytes start.
    std::size_t extend_text(std::size_t size) {
        const std::size_t start = (text_size_ + 63) / 64 * 64;
        job_.scratch.reserve(start + size + kernels::lines::print_overrun, text_size_);
        text_size_ = start + size;
        return start;
    }

    void read_plain(std::span<slice> strings) {
        if (loops_.split_lines(text(), pool_position_, in_.text_size(), strings.size(), strings.data()) !=
            strings.size())
            in_.fail("a block's columns run past the end of the text pool");
        pool_position_ = std::size_t{strings.back().start} + strings.back().size + 1;
    }

    /// Without `room`, the strings get an array of their own.
    slice_span read_column(std::size_t count, unsigned nesting, slice* room = nullptr) {
        in_.spend(count);
        if (count == 0) return {};
        if (nesting > max_nesting) in_.fail("a block's columns are nested too deeply");
        const auto kind = static_cast<column_kind>(in_.byte());
        const std::span<slice> strings =
            room != nullptr ? std::span(room, count) : job_.arena.take<slice>(count);
        const base::arena::scope parts(job_.arena);
        read_strings(kind, strings, nesting);
        return strings;
    }

    void read_strings(column_kind kind, std::span<slice> strings, unsigned nesting) {
        switch (kind) {
            case column_kind::plain:
                return read_plain(strings);
            case column_kind::dictionary:
                return read_dictionary(strings, nesting);
            case column_kind::decimals:
                return read_decimals(strings);
            case column_kind::picture:
                return read_pictures(strings);
            case column_kind::templates:
                return read_filled(strings, nesting);
            case column_kind::merge:
                return read_merged(strings, nesting);
            default:
                in_.fail("a column of strings is of an unknown kind", errc::unsupported);
        }
    }

    void read_dictionary(std::span<slice> strings, unsigned nesting) {
        const slice_span entries = read_column(in_.varint_up_to(strings.size()), nesting + 1);
        const number_span indexes = in_.read_root_below(strings.size(), entries.size());
#pragma GCC unroll 4
        for (std::size_t i = 0; i < strings.size(); ++i)
            strings[i] = entries[static_cast<std::size_t>(indexes[i])];
    }

    void read_merged(std::span<slice> strings, unsigned nesting) {
        const number_span sides = in_.read_root_below(strings.size(), 2);
        const auto seconds = static_cast<std::size_t>(std::reduce(sides.begin(), sides.end()));
        const slice* first = read_column(strings.size() - seconds, nesting + 1).data();
        const slice* second = read_column(seconds, nesting + 1).data();
        for (std::size_t i = 0; i < strings.size(); ++i) {
            const auto side = static_cast<std::size_t>(sides[i]);
            strings[i] = *(side != 0 ? second : first);
            first += 1 - side;
            second += side;
        }
    }

    void read_decimals(std::span<slice> strings) {
        const unsigned form = in_.byte();
        if (form >= 2 * leasts_flag) in_.fail("a column's decimals have an unknown form", errc::unsupported);
        kernels::lines::decimal_style style{};
        style.scale = form % comma_flag;
        if (style.scale > kernels::lines::max_scale) in_.fail("a column's decimals have too many digits");
        if ((form & leasts_flag) != 0) {
            style.leasts = in_.read_root_below(strings.size(), style.scale + 1).data();
        } else {
            style.least = static_cast<unsigned>(in_.varint_up_to(style.scale));
        }
        const number_span values = in_.read_root(strings.size());
        const kernels::numbers::range whole = job_.kernel.number_loops->survey(values.data(), values.size());
        style.has_negatives = whole.least >> 63 != 0;
        const number magnitude =
            std::max(style.has_negatives ? 0 - whole.least : 0, whole.most >> 63 == 0 ? whole.most : 0);
        print(values,
              picture_of_decimals(magnitude, style.scale, style.has_negatives,
                                  (form & comma_flag) != 0 ? ',' : '.'),
              &style, strings);
    }

    void read_pictures(std::span<slice> strings) {
        picture shape{};
        shape.digits = static_cast<alphabet>(in_.byte());
        if (shape.digits > alphabet::upper_hex)
            in_.fail("a picture has an unknown alphabet", errc::unsupported);
        read_plain(strings.first(1));
        shape.size = strings[0].size;
        const number places = in_.varint();
        const auto digits = static_cast<unsigned>(std::popcount(places));
        if (shape.size > kernels::lines::max_picture_size || places >> shape.size != 0 ||
            digits > max_places(shape.digits))
            in_.fail("a picture is too long, or has too many places");
        shape.places = static_cast<std::uint32_t>(places);
        std::copy_n(text() + strings[0].start, shape.size, shape.text);

        number limit = 1;  // which wraps to 0 if any number fits
        for (unsigned i = 0; i < digits; ++i) limit *= shape.digits == alphabet::decimal ? 10 : 16;
        const number_span values = in_.read_root(strings.size());
        if (job_.kernel.number_loops->greatest(values.data(), values.size()) > limit - 1)
            in_.fail("a number has more digits than its picture");
        print(values, shape, nullptr, strings);
    }

    void print(number_span values, const picture& shape, const kernels::lines::decimal_style* style,
               std::span<slice> strings) {
        const std::size_t start = extend_text(values.size() * kernels::lines::slot_size(shape.size));
        loops_.print(values.data(), values.size(), shape, style, text(), start, strings.data());
    }

    void read_filled(std::span<slice> strings, unsigned nesting) {
        const std::size_t size = in_.varint_up_to(filled_left_);
        filled_left_ -= size;
        const filling found = read_templates(strings.size(), nesting);
        const std::size_t start = extend_text(size);
        fill(found, {text() + start, size}, size);
        // Each line has one newline, at its end.
        loops_.split_lines(text(), start, start + size, strings.size(), strings.data());
    }

    void fill(const filling& lines, std::span<std::uint8_t> out, std::size_t size) {
        if (loops_.fill(text(), lines.templates.data(), lines.selectors.data(), lines.selectors.size(),
                        out.data(), out.size()) == size)
            return;
        std::ranges::fill(out, 0);  // wide copies may have left bytes of an earlier block
        in_.fail("a block's lines do not add up to their size");
    }

    filling read_templates(std::size_t lines, unsigned nesting) {
        base::arena& memory = job_.arena;
        const std::size_t count = in_.varint_up_to(lines);
        const number_span selectors = in_.read_root_below(lines, count);
        const number_span hole_counts = in_.read_root(count);
        std::size_t holes = 0;
        for (const number each : hole_counts) holes = in_.within_budget(holes + in_.within_budget(each));
        const std::size_t column_count = in_.varint_up_to(holes);
        const number_span hole_columns = in_.read_root_below(holes, column_count);
        in_.spend(holes + count);
        const std::span<slice> literals = memory.take<slice>(holes + count);
        read_plain(literals);

        const std::span<std::uint32_t> uses = memory.take_filled<std::uint32_t>(count, 0);
        count_uses(selectors, uses);
        const std::span<std::uint32_t> sizes = memory.take_filled<std::uint32_t>(column_count, 0);
        const std::span<const slice*> cursors = memory.take<const slice*>(column_count);
        const std::span<line_template> templates = memory.take<line_template>(count);
        piece* const pieces = memory.take<piece>(holes).data();
        for (std::size_t i = 0, hole = 0; i < count; ++i) {
            const std::size_t end = hole + static_cast<std::size_t>(hole_counts[i]);
            ++literals[end + i].size;  // takes in the newline after it
            templates[i] = {literals[hole + i], pieces + hole, pieces + end};
            for (; hole < end; ++hole) {
                const auto column = static_cast<std::size_t>(hole_columns[hole]);
                pieces[hole] = {literals[hole + i + 1], &cursors[column]};
                sizes[column] =
                    static_cast<std::uint32_t>(in_.within_budget(number{sizes[column]} + uses[i]));
            }
        }

        read_columns(sizes, cursors, nesting + 1);
        return {templates, selectors};
    }

    // Short columns share an array, since a margin for each would far outweigh them. What one overruns is
    // still to be written.
    void read_columns(std::span<const std::uint32_t> sizes, std::span<const slice*> starts,
                      unsigned nesting) {
        constexpr std::uint32_t longest_shared = 64;
        std::size_t shared = 0;
        for (const std::uint32_t size : sizes) shared += size <= longest_shared ? size : 0;
        slice* room = job_.arena.take<slice>(in_.within_budget(shared)).data();
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            slice* const place = sizes[i] <= longest_shared ? std::exchange(room, room + sizes[i]) : nullptr;
            starts[i] = read_column(sizes[i], nesting, place).data();
        }
    }

    // By runs, since one counter that is added to on every line would make each wait for the last.
    static void count_uses(number_span selectors, std::span<std::uint32_t> uses) {
        constexpr std::size_t group = 16;
        std::size_t i = 0;
        for (; i + group <= selectors.size(); i += group) {
            number varying = 0;
            for (std::size_t j = 1; j < group; ++j) varying |= selectors[i + j] ^ selectors[i];
            if (varying == 0) uses[static_cast<std::size_t>(selectors[i])] += group;
            for (std::size_t j = 0; varying != 0 && j < group; ++j)
                ++uses[static_cast<std::size_t>(selectors[i + j])];
        }
        for (; i < selectors.size(); ++i) ++uses[static_cast<std::size_t>(selectors[i])];
    }

    const restore_context& job_;
    const kernels::lines::loops& loops_;
    columns::reader in_;
    std::size_t text_size_;
    std::size_t pool_position_ = 0;
    std::size_t filled_left_;
};

}  // namespace

void restore(const restore_context& job, std::span<std::uint8_t> block) {
    const std::size_t newlines = job.in.varint();
    if (newlines > block.size()) job.in.fail("a block has more newlines than bytes");
    string_reader(job, block.size()).read_block(newlines + 1, block);
}

}  // namespace hufflow::transforms::lines
