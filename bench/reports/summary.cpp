#include "reports/summary.hpp"

#include "text.hpp"

#include <algorithm>

namespace hufflow::bench {
namespace {

std::string percent_cell(double fraction) {
    return decimal(100 * fraction, 1) + '%';
}

/// About three digits.
std::string number_cell(double value) {
    if (value >= 100) return decimal(value, 0);
    return decimal(value, value >= 10 ? 1 : 2);
}

std::string range_cell(const distribution& values, std::string (*cell)(double)) {
    return cell(values.median) + " (" + cell(values.least) + '-' + cell(values.most) + ')';
}

std::string ratio_cell(const outcome& mean, std::size_t index, const std::string& baseline_label,
                       figure which) {
    const auto ratios = ratios_over_files(mean, index, baseline_label, which);
    if (!ratios) return "";
    return label(mean.entries[index].id) == baseline_label ? "1" : range_cell(*ratios, number_cell);
}

}  // namespace

std::vector<row> summary_rows(const outcome& mean, const report& results) {
    const std::string& for_size = results.size_baseline;
    const std::string& for_speed = results.speed_baseline;
    std::vector<row> rows{{"", "Size", "Size, geometric mean", "Size, total bytes", "Size x " + for_size,
                           "Compress, MB/s", "x " + for_speed, "Decompress, MB/s", "x " + for_speed}};
    for (std::size_t i = 0; i < mean.entries.size(); ++i) {
        const auto& [id, figures] = mean.entries[i];
        row cells{label(id), range_cell(over_files(mean, i, size_figure), percent_cell),
                  percent_cell(figures.size_fraction), percent_cell(total_size_fraction(figures)),
                  ratio_cell(mean, i, for_size, size_figure)};
        for (const figure direction : {compress_figure, decompress_figure}) {
            cells.push_back(number_cell(over_files(mean, i, direction).median));
            cells.push_back(ratio_cell(mean, i, for_speed, direction));
        }
        rows.push_back(std::move(cells));
    }
    return rows;
}

std::vector<row> without_empty_columns(const std::vector<row>& rows) {
    std::vector<row> kept(rows.size());
    for (std::size_t column = 0; column < rows.front().size(); ++column) {
        if (std::all_of(rows.begin() + 1, rows.end(),
                        [&](const row& cells) { return cells[column].empty(); }))
            continue;
        for (std::size_t i = 0; i < rows.size(); ++i) kept[i].push_back(rows[i][column]);
    }
    return kept;
}

std::string describe(const workload& work) {
    const std::string messages = work.message_size == 0 ? "" : size_text(work.message_size) + " messages, ";
    if (work.write_size == 0) return messages + "one-shot calls";
    return messages + "filters" +
           (messages.empty() ? ", " + size_text(work.write_size) + " writes and reads" : "");
}

std::string describe_files(const outcome& mean) {
    const std::string files = std::to_string(mean.file_count) + (mean.file_count == 1 ? " file" : " files");
    return mean.is_overall() ? "All " + files : printable(mean.folder) + ", " + files;
}

}  // namespace hufflow::bench
