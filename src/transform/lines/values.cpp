// Cuts logs, JSON lines and strings with digits in them. A line's *skeleton* is its literals with newlines
// between them, and lines with the same skeleton share a template.
#include "transform/lines/cut.hpp"
#include "transform/stages/columns/distinct.hpp"

namespace hufflow::transforms::lines {
namespace {

class value_cutter {
public:
    value_cutter(workshop shop, byte_span text, value_rule rule)
        : shop_(shop), memory_(shop.memory), text_(text), rule_(rule) {
        const std::span<slice> lines = memory_.take<slice>(shop.loops.count_lines(text.data(), text.size()));
        shop.loops.split_lines(text.data(), 0, text.size(), lines.size(), lines.data());
        lines_ = lines;
    }

    std::optional<cut> run(unsigned leading_words) {
        list_values(leading_words);
        cut made{.text = text_.data(), .selectors = {}, .templates = {}, .holes = {}, .columns = {}};
        if (!list_templates(made) || !name_columns(made)) return std::nullopt;
        gather(made);
        return made;
    }

private:
    [[nodiscard]] slice_span values_of(std::size_t line) const {
        return {values_ + first_values_[line], values_ + first_values_[line + 1]};
    }

    /// Lists none unless the line has them all and the last holds a digit, which a stack trace's lines do
    /// not.
    slice* add_leading_words(slice line, unsigned count, slice* out) const {
        if (shop_.loops.split_words(text_.data(), line, count, out) != count) return out;
        const byte_span last = text_.subspan(out[count - 1].start, out[count - 1].size);
        return std::ranges::any_of(last, is_digit) ? out + count : out;
    }

    void list_values(unsigned leading_words) {
        // A line has no more leading words than bytes, counting its newline.
        const std::size_t most_leading =
            std::min(lines_.size() * leading_words, text_.size() + leading_words);
        slice* const room = memory_.take<slice>(most_leading + text_.size() + 1).data();
        // The list is written over the values that were found, from behind them.
        slice* found = room + most_leading;
        found[shop_.loops.find_values(text_.data(), text_.size(), rule_, found)] = {~0U, 0};

        first_values_ = memory_.take<std::uint32_t>(lines_.size() + 1);
        slice* next = room;
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            const slice line = lines_[i];
            slice* const first = next;
            first_values_[i] = static_cast<std::uint32_t>(first - room);
            if (leading_words != 0) next = add_leading_words(line, leading_words, next);
            while (next != first && found->start <= end_of(next[-1])) ++found;
            while (found->start <= end_of(line)) *next++ = *found++;
            if (rule_ != value_rule::digits && (i == 0 || i + 1 == lines_.size())) next = first;
        }
        first_values_.back() = static_cast<std::uint32_t>(next - room);
        values_ = room;
    }

    bool list_templates(cut& made) {
        std::uint8_t* const skeletons =
            memory_.take<std::uint8_t>(text_.size() + first_values_.back()).data();
        const std::span<slice> of_lines = memory_.take<slice>(lines_.size());
        shop_.loops.join_literals(text_.data(), lines_.data(), lines_.size(), values_, first_values_.data(),
                                  skeletons, of_lines.data());
        const auto distinct = list_strings(shop_, skeletons, of_lines,
                                           lines_.size() / (rule_ == value_rule::digits ? 4 : 2) + 2);
        if (!distinct) return false;

        made.selectors = distinct->indexes;
        made.templates = memory_.take<example>(distinct->entries.size());
        const std::span<std::size_t> firsts = memory_.take<std::size_t>(made.templates.size());
        std::size_t holes = 0;
        for (std::size_t line = 0, next = 0; next < firsts.size(); ++line) {
            if (made.selectors[line] != next) continue;
            made.templates[next] = {lines_[line], static_cast<std::uint32_t>(values_of(line).size())};
            holes += values_of(line).size();
            firsts[next++] = line;
        }
        made.holes = memory_.take<hole>(holes);
        hole* next = made.holes.data();
        for (const std::size_t line : firsts) {
            for (const slice value : values_of(line)) *next++ = {value, 0};
        }
        return holes != 0;
    }

    /// The literal before each hole. In JSON only its key counts, and not what closes the value before.
    std::span<slice> literals_before(const cut& made) {
        const std::span<slice> literals = memory_.take<slice>(made.holes.size());
        std::size_t i = 0;
        for (const example& each : made.templates) {
            for (std::uint32_t start = each.line.start, left = each.holes; left != 0; --left, ++i) {
                const std::uint32_t end = made.holes[i].value.start;
                for (std::uint32_t at = start; rule_ == value_rule::json && at < end; ++at)
                    start = text_[at] == ',' ? at + 1 : start;
                literals[i] = {start, end - start};
                start = end_of(made.holes[i].value);
            }
        }
        return literals;
    }

    // A word goes by all the fixed text before it. A JSON value goes by its key, and by how often the line
    // has had that key, so that members may come and go. Keys that collide share a column, which costs only
    // size.
    bool name_columns(cut& made) {
        const std::span<slice> literals = literals_before(made);
        const std::span<number> keys = memory_.take<number>(literals.size());
        const std::span<number> indexes = memory_.take<number>(literals.size());
        shop_.loops.make_keys(text_.data(), literals.data(), literals.size(), keys.data());
        if (rule_ == value_rule::json) {
            const std::size_t count = columns::list_distinct(keys, keys.size(), indexes, memory_).size();
            if (count == 0) return false;
            number_repeats(made.templates, indexes, count, keys);
        } else {
            chain(made.templates, keys);
        }
        const std::size_t count = columns::list_distinct(keys, keys.size(), indexes, memory_).size();
        for (std::size_t i = 0; i < made.holes.size() && count != 0; ++i)
            made.holes[i].column = static_cast<std::uint32_t>(indexes[i]);
        made.columns = memory_.take<std::span<slice>>(count);
        return count != 0;
    }

    static void chain(std::span<const example> templates, std::span<number> keys) {
        number* key = keys.data();
        for (const example& each : templates) {
            number before = 1;
            for (const number* const end = key + each.holes; key != end; ++key)
                before = *key += (before ^ before >> 31) * 0xC2B2AE3D27D4EB4F;
        }
    }

    void number_repeats(std::span<const example> templates, number_span indexes, std::size_t count,
                        std::span<number> keys) {
        const std::span<std::uint32_t> seen = memory_.take_filled<std::uint32_t>(count, 0);
        std::size_t first = 0;
        for (const example& each : templates) {
            const std::size_t end = first + each.holes;
            for (std::size_t i = first; i < end; ++i)
                keys[i] = indexes[i] << 32 | seen[static_cast<std::size_t>(indexes[i])]++;
            for (; first < end; ++first) seen[static_cast<std::size_t>(indexes[first])] = 0;
        }
    }

    void gather(cut& made) {
        const std::span<std::uint32_t> uses = memory_.take_filled<std::uint32_t>(made.templates.size(), 0);
        for (const number selector : made.selectors) ++uses[static_cast<std::size_t>(selector)];
        const std::span<std::uint32_t> sizes = memory_.take_filled<std::uint32_t>(made.columns.size(), 0);
        const std::span<const hole*> first_holes = memory_.take<const hole*>(made.templates.size());
        const hole* next = made.holes.data();
        for (std::size_t i = 0; i < made.templates.size(); ++i) {
            first_holes[i] = next;
            for (std::uint32_t left = made.templates[i].holes; left != 0; --left)
                sizes[next++->column] += uses[i];
        }

        // The columns are only read in bulk, so each serves as the margin of the one before.
        slice* room = memory_.take<slice>(first_values_.back()).data();
        const std::span<slice*> ends = memory_.take<slice*>(sizes.size());
        for (std::size_t i = 0; i < sizes.size(); room += sizes[i++])
            made.columns[i] = {ends[i] = room, sizes[i]};
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            const hole* its = first_holes[static_cast<std::size_t>(made.selectors[line])];
            for (const slice value : values_of(line)) *ends[its++->column]++ = value;
        }
    }

    workshop shop_;
    base::arena& memory_;
    byte_span text_;
    value_rule rule_;
    slice_span lines_;
    const slice* values_ = nullptr;
    std::span<std::uint32_t> first_values_;  ///< For each line, and for the end.
};

}  // namespace

std::optional<cut> cut_values(workshop shop, byte_span text, value_rule rule, unsigned leading_words) {
    return value_cutter(shop, text, rule).run(leading_words);
}

}  // namespace hufflow::transforms::lines
