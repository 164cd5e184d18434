// Cuts tables. Rows with the same count of cells share a template. A line that is no such row is the one
// value of a template for odd lines: a title, the header, an empty row, or the part of a row at either end of
// the block.
#include "transform/lines/cut.hpp"

namespace hufflow::transforms::lines {
namespace {

/// A count of cells needs so many rows for a template, and one in so many of all the lines.
constexpr std::size_t least_rows = 4;
constexpr std::size_t least_share = 64;

class cell_cutter {
public:
    cell_cutter(workshop shop, byte_span text, std::uint8_t separator) : memory_(shop.memory), text_(text) {
        // Each list starts with the end of a line before the first.
        std::uint32_t* const cell_ends =
            memory_.take<std::uint32_t>(1 + text.size() + kernels::lines::chunk_size).data();
        lines_ = shop.loops.count_lines(text.data(), text.size());
        std::uint32_t* const line_ends =
            memory_.take<std::uint32_t>(1 + lines_ + kernels::lines::chunk_size).data();
        cell_ends[0] = line_ends[0] = ~0U;
        shop.loops.find_cells(text.data(), text.size(), separator, cell_ends + 1, line_ends + 1);
        cell_ends_ = cell_ends;
        line_ends_ = line_ends;
    }

    std::optional<cut> run() {
        const std::span<std::uint32_t> widths = widths_of_rows();
        const std::uint32_t widest = std::ranges::max(widths);
        if (widest == 0) return std::nullopt;

        cut made{.text = text_.data(),
                 .selectors = memory_.take<number>(lines_),
                 .templates = {},
                 .holes = {},
                 .columns = {}};
        const std::span<std::uint32_t> rows_of = count_rows(widths, widest);
        list_templates(widths, rows_of, made);
        made.columns = memory_.take<std::span<slice>>(widest + 1);
        made.columns[widest] = memory_.take<slice>(rows_of[0]);
        for (std::size_t column = widest, size = 0; column-- > 0;)
            made.columns[column] = memory_.take<slice>(size += rows_of[column + 1]);
        gather(widths, made.columns);
        return made;
    }

private:
    /// The index of a line's first cell, which starts after `cell_ends_` there.
    [[nodiscard]] std::uint32_t first_cell(std::size_t line) const { return line_ends_[line] + 1; }

    [[nodiscard]] slice cells(std::uint32_t first, std::uint32_t count) const {
        const std::uint32_t start = cell_ends_[first] + 1;
        return {start, cell_ends_[first + count] - start};
    }

    [[nodiscard]] std::uint32_t width_of(std::size_t line) const {
        return line_ends_[line + 1] - line_ends_[line];
    }
    [[nodiscard]] slice whole_line(std::size_t line) const { return cells(first_cell(line), width_of(line)); }

    [[nodiscard]] bool is_blank(std::size_t line) const {
        const slice whole = whole_line(line);
        return whole.size < width_of(line) ||
               (whole.size == width_of(line) && text_[end_of(whole) - 1] == '\r');
    }

    // By runs, since most rows are as wide as the one before.
    std::span<std::uint32_t> count_rows(std::span<const std::uint32_t> widths, std::uint32_t widest) {
        const std::span<std::uint32_t> rows_of = memory_.take_filled<std::uint32_t>(widest + 1, 0);
        for (std::size_t first = 0, end = 0; first < widths.size(); first = end) {
            while (end < widths.size() && widths[end] == widths[first]) ++end;
            rows_of[widths[first]] += static_cast<std::uint32_t>(end - first);
        }
        return rows_of;
    }

    /// 0 for an odd line.
    std::span<std::uint32_t> widths_of_rows() {
        const std::span<std::uint32_t> widths = memory_.take<std::uint32_t>(lines_);
        for (std::size_t line = 0; line < lines_; ++line) widths[line] = is_blank(line) ? 0 : width_of(line);
        const base::arena::scope temporary(memory_);
        const std::span<const std::uint32_t> rows_of = count_rows(widths, std::ranges::max(widths));
        const std::size_t least = std::max(least_rows, lines_ / least_share);
        for (std::uint32_t& width : widths) width = rows_of[width] >= least ? width : 0;
        const auto header = std::ranges::find_if(widths, [](std::uint32_t width) { return width != 0; });
        if (header != widths.end()) *header = 0;
        widths.front() = widths.back() = 0;
        return widths;
    }

    void list_templates(std::span<const std::uint32_t> widths, std::span<const std::uint32_t> rows_of,
                        cut& made) {
        const auto odd_column = static_cast<std::uint32_t>(rows_of.size() - 1);
        std::size_t templates = 0;
        std::size_t holes = 1;
        for (std::size_t width = 0; width < rows_of.size(); ++width) {
            templates += rows_of[width] != 0 ? 1U : 0U;
            holes += rows_of[width] != 0 ? width : 0;
        }
        made.templates = memory_.take<example>(templates);
        made.holes = memory_.take<hole>(holes);

        constexpr std::uint32_t unused = ~0U;
        const std::span<std::uint32_t> template_of = memory_.take_filled(rows_of.size(), unused);
        std::uint32_t listed = 0;
        hole* next = made.holes.data();
        for (std::size_t line = 0; line < lines_; ++line) {
            const std::uint32_t width = widths[line];
            if (template_of[width] == unused) [[unlikely]] {
                made.templates[listed] = {whole_line(line), std::max(width, 1U)};
                template_of[width] = listed++;
                if (width == 0) *next++ = {whole_line(line), odd_column};
                for (std::uint32_t i = 0; i < width; ++i) *next++ = {cells(first_cell(line) + i, 1), i};
            }
            made.selectors[line] = template_of[width];
        }
    }

    // A few rows of one width at a time, so that they stay in the cache while each column takes its cells.
    void gather(std::span<const std::uint32_t> widths, std::span<const std::span<slice>> columns) {
        constexpr std::size_t batch_size = 64;
        const std::span<slice*> ends = memory_.take<slice*>(columns.size());
        std::ranges::transform(columns, ends.begin(), [](std::span<slice> column) { return column.data(); });
        for (std::size_t line = 0, rows = 0; line < lines_; line += rows) {
            const std::uint32_t width = widths[line];
            for (rows = 1; width != 0 && rows < batch_size && widths[line + rows] == width;)
                ++rows;  // the last is 0
            if (width == 0) *ends.back()++ = whole_line(line);
            for (std::uint32_t column = 0; column < width; ++column) {
                const std::uint32_t* before = cell_ends_ + first_cell(line) + column;
                slice* const out = std::exchange(ends[column], ends[column] + rows);
                for (std::size_t row = 0; row < rows; ++row, before += width) {
                    const std::uint32_t start = before[0] + 1;
                    out[row] = {start, before[1] - start};
                }
            }
        }
    }

    base::arena& memory_;
    byte_span text_;
    const std::uint32_t* cell_ends_;
    const std::uint32_t* line_ends_;
    std::size_t lines_;
};

}  // namespace

std::optional<cut> cut_cells(workshop shop, byte_span text, std::uint8_t separator) {
    return cell_cutter(shop, text, separator).run();
}

}  // namespace hufflow::transforms::lines
