#include "transform/lines/detect.hpp"

#include "entropy/sampling.hpp"
#include "transform/lines/effort.hpp"

#include <string_view>

namespace hufflow::transforms::lines {
namespace {

/// In a shorter block, the columns' own descriptions would eat what they save.
constexpr std::size_t min_block = 2048;

constexpr std::size_t windows = 4;
constexpr std::size_t lines_in_window = 8;
constexpr std::size_t most_lines = windows * lines_in_window;
/// A window takes no further line once it has two and so many bytes.
constexpr std::size_t full_window = 1024;

/// How far the default looks for the end of a window's lines. Pixels can pass for very long ones.
constexpr std::size_t quick_reach = 4096;

constexpr unsigned most_leading_words = 12;

/// Up to this mean size, separators are taken to mark cells, and not just to lie in a message.
constexpr std::size_t longest_plain_cell = 20;

// The default leaves to matches the tables on which it would fall behind zstd -1. Its time goes by the cell,
// so these have tiny cells. Or they have text that takes several steps to hash and to copy, or floats that
// are printed in full or with exponents.
constexpr std::size_t shortest_quick_cell = 3;
constexpr std::size_t longest_quick_text = 34;
constexpr std::size_t longest_quick_number = 15;

std::string_view as_chars(byte_span bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

bool is_sign(char letter) {
    return letter == '+' || letter == '-';
}

bool is_exponent_letter(char letter) {
    return letter == 'e' || letter == 'E';
}

/// A stray control character does not make text binary.
bool is_binary(byte_span block) {
    std::size_t binary_pieces = 0;
    for (std::size_t i = 0; i < windows && binary_pieces < 2; ++i) {
        std::uint8_t lowest = 0xFF;
        for (const std::uint8_t byte : entropy_coding::piece_of(block, i, windows, 64))
            lowest = std::min(lowest, byte);
        binary_pieces += lowest < '\t' ? 1 : 0;
    }
    return binary_pieces == 2;
}

/// Whole lines from a few places in the block.
class line_sample {
public:
    line_sample(workshop shop, byte_span block, std::size_t reach) : shop_(shop) {
        std::array<std::string_view, windows> found;
        std::size_t size = 0;
        const std::size_t share = block.size() / windows;
        for (std::size_t i = 0; i < windows; ++i) {
            found[i] =
                whole_lines(as_chars(block.subspan(i * share, share).subspan(share / 4)).substr(0, reach));
            if (found[i].empty() && size == 0 && i != 0) return;
            size += found[i].size();
        }
        const std::span<std::uint8_t> text = take_text(shop.memory, size);
        std::uint8_t* end = text.data();
        for (const std::string_view window : found) end = std::ranges::copy(window, end).out;
        text_ = text;
        const std::span<slice> lines = shop.memory.take<slice>(most_lines);
        lines_ = lines.first(shop.loops.split_lines(text.data(), 0, size, most_lines, lines.data()));
    }

    [[nodiscard]] std::size_t count() const { return lines_.size(); }
    [[nodiscard]] std::size_t mean_size() const { return text_.size() / count(); }

    /// Whether at least so many quarters of the lines that are not blank pass.
    template <class Test>
    [[nodiscard]] bool mostly(std::size_t quarters, Test test) const {
        std::size_t passed = 0;
        std::size_t judged = 0;
        for (const slice line : lines_) {
            const std::string_view chars = as_chars(text_.subspan(line.start, line.size));
            if (chars.empty() || chars == "\r") continue;
            ++judged;
            passed += test(chars) ? 1U : 0U;
        }
        return judged != 0 && 4 * passed >= quarters * judged;
    }

    /// The count of cells that three quarters of the lines with that separator have, or 0 if there is none.
    [[nodiscard]] std::size_t usual_cells(std::uint8_t separator) const {
        if (as_chars(text_).find(static_cast<char>(separator)) == std::string_view::npos) return 0;
        const base::arena::scope temporary(shop_.memory);
        const std::span<std::uint32_t> widths = list_cells(separator).last_in_lines;
        for (std::size_t i = count(); i-- > 0;) widths[i] -= i != 0 ? widths[i - 1] : ~0U;
        const auto blanks = std::ranges::count_if(lines_, [](slice line) { return line.size <= 1; });
        for (const std::uint32_t width : widths.subspan(count() / 3, std::min<std::size_t>(4, count() / 2))) {
            if (width > 1 && 4 * std::ranges::count(widths, width) >= 3 * (std::ssize(widths) - blanks))
                return width;
        }
        return 0;
    }

    [[nodiscard]] bool has_quick_cells(std::uint8_t separator) const {
        const base::arena::scope temporary(shop_.memory);
        const cell_list cells = list_cells(separator);
        std::size_t slow_bytes = 0;
        std::size_t long_numbers = 0;
        std::uint32_t start = 0;
        for (const std::uint32_t end : cells.ends) {
            const std::string_view cell = as_chars(text_.subspan(start, end - start));
            start = end + 1;
            if (cell.size() < 6) continue;
            const std::string_view ending = cell.substr(cell.size() - 5, 3);
            const bool has_exponent =
                std::ranges::any_of(ending, is_sign) && std::ranges::any_of(ending, is_exponent_letter);
            slow_bytes += cell.size() > longest_quick_text || has_exponent ? cell.size() : 0;
            long_numbers += cell.size() > longest_quick_number &&
                                    std::ranges::all_of(cell.substr(cell.size() - 12, 10), is_digit)
                                ? 1U
                                : 0U;
        }
        return text_.size() >= shortest_quick_cell * cells.ends.size() && 8 * slow_bytes < text_.size() &&
               2 * long_numbers < cells.ends.size();
    }

    /// How many words there are up to the last that holds a digit in nearly every line: a log's header.
    [[nodiscard]] unsigned header_words() const {
        std::array<std::size_t, most_leading_words> with_digit{};
        std::size_t entries = 0;
        const std::span<slice> words = shop_.memory.take<slice>(most_leading_words);
        for (const slice line : lines_) {
            if (line.size == 0 || text_[line.start] <= ' ') continue;  // it carries on the entry before
            ++entries;
            const std::size_t found =
                shop_.loops.split_words(text_.data(), line, most_leading_words, words.data());
            for (std::size_t i = 0; i < found; ++i)
                with_digit[i] +=
                    std::ranges::any_of(text_.subspan(words[i].start, words[i].size), is_digit) ? 1U : 0U;
        }
        const std::size_t most = std::ranges::max(with_digit);
        if (8 * most < 5 * entries || 8 * most < count()) return 0;
        unsigned count = most_leading_words;
        while (16 * with_digit[count - 1] < 15 * most) --count;
        return count;
    }

private:
    struct cell_list {
        std::span<std::uint32_t> ends;
        std::span<std::uint32_t> last_in_lines;
    };

    [[nodiscard]] cell_list list_cells(std::uint8_t separator) const {
        const std::span<std::uint32_t> ends =
            shop_.memory.take<std::uint32_t>(text_.size() + kernels::lines::chunk_size);
        const std::span<std::uint32_t> lasts =
            shop_.memory.take<std::uint32_t>(count() + kernels::lines::chunk_size);
        const std::size_t cells =
            shop_.loops.find_cells(text_.data(), text_.size(), separator, ends.data(), lasts.data()).cells;
        return {ends.first(cells), lasts.first(count())};
    }

    static std::string_view whole_lines(std::string_view part) {
        const std::size_t before = part.find('\n');
        if (before == std::string_view::npos) return {};
        std::size_t last = before;
        for (std::size_t lines = 0; lines < lines_in_window && (lines < 2 || last - before < full_window);
             ++lines) {
            const std::size_t next = part.find('\n', last + 1);
            if (next == std::string_view::npos) break;
            last = next;
        }
        return part.substr(before + 1, last - before);
    }

    workshop shop_;
    byte_span text_;
    slice_span lines_;
};

struct table_shape {
    std::uint8_t separator = '\t';
    std::size_t cells = 1;
};

// Commas come last and must do far better, since they also occur within cells, as in decimals.
table_shape find_table(const line_sample& sample) {
    table_shape best;
    for (const char separator : {'\t', ';', '|', ','}) {
        const std::size_t cells = sample.usual_cells(static_cast<std::uint8_t>(separator));
        if (cells > (best.cells == 1 ? 1 : 2 * best.cells))
            best = {static_cast<std::uint8_t>(separator), cells};
    }
    return best;
}

bool has_key(std::string_view line) {
    return line.find("\":") != std::string_view::npos;
}

bool is_object(std::string_view line) {
    return (line.front() == '{' || line.front() == '[') && has_key(line);
}

bool is_markup(std::string_view line) {
    return line.ends_with('>') || line.ends_with(">\r");
}

bool is_one_value(std::string_view line) {
    return line.find_first_of("0123456789") != std::string_view::npos && std::ranges::count(line, ' ') <= 1;
}

void add_free_text(const line_sample& sample, const effort& level, recipe_list& found) {
    if (!level.tries_cuts && sample.mostly(2, is_markup)) return;  // which gains little
    if (const unsigned words = sample.header_words(); words != 0) {
        found.add({.leading_words = words});
        if (level.tries_cuts) found.add({.leading_words = 0});
    }
    if ((found.size == 0 || level.tries_cuts) && sample.mostly(2, has_key))
        found.add({.rule = value_rule::json});
}

}  // namespace

recipe_list detect_recipes(const context& job) {
    recipe_list found;
    if (job.block.size() < min_block || is_binary(job.block)) return found;
    const base::arena::scope temporary(job.arena);
    const effort level = effort_at(job.level.number);
    const line_sample sample({*job.kernel.line_loops, job.arena}, job.block,
                             level.cuts_any_lines ? job.block.size() : quick_reach);
    if (sample.count() < windows) return found;

    if (sample.mostly(2, is_object)) {
        if (level.cuts_any_lines) found.add({.rule = value_rule::json});
        return found;
    }

    const table_shape table = find_table(sample);
    const bool has_short_cells =
        sample.mean_size() <= longest_plain_cell * std::max<std::size_t>(table.cells, 2);
    const bool is_table = table.cells > 1 ? has_short_cells || table.cells > 3
                                          : has_short_cells && sample.mostly(4, is_one_value);
    if (is_table && (level.cuts_any_lines || sample.has_quick_cells(table.separator)))
        found.add({.separator = table.separator});
    const bool is_surely_table = is_table && (!level.tries_cuts || (has_short_cells && table.cells > 3));
    if (level.cuts_any_lines && !is_surely_table) add_free_text(sample, level, found);
    return found;
}

}  // namespace hufflow::transforms::lines
