// The report for documents: a table of summaries for each folder, and one for all the files.
#include "reports/report.hpp"
#include "reports/summary.hpp"

#include <algorithm>

namespace hufflow::bench {
namespace {

void write_markdown_row(const row& cells, std::ostream& out) {
    for (const std::string& cell : cells) {
        out << "| ";
        for (const char letter : cell) out << (letter == '|' ? "\\" : "") << letter;
        out << ' ';
    }
    out << "|\n";
}

/// `means` are of the same files, in different workloads.
void write_markdown_table(const std::vector<const outcome*>& means, const report& results,
                          std::ostream& out) {
    std::vector<row> rows{summary_rows(*means.front(), results).front()};
    rows[0][0] = describe_files(*means.front());
    for (const outcome* mean : means) {
        std::vector<row> part = summary_rows(*mean, results);
        for (auto cells = part.begin() + 1; cells != part.end(); ++cells) {
            if (means.size() > 1) cells->front() = describe(mean->work) + ": " + cells->front();
            rows.push_back(std::move(*cells));
        }
    }
    rows = without_empty_columns(rows);

    out << '\n';
    write_markdown_row(rows.front(), out);
    out << "|---|";
    for (std::size_t column = 1; column < rows.front().size(); ++column) out << "--:|";
    out << '\n';
    for (auto cells = rows.begin() + 1; cells != rows.end(); ++cells) write_markdown_row(*cells, out);
}

}  // namespace

void write_markdown(const report& results, std::ostream& out) {
    out << "```text\n";
    write_preamble(results, out);
    out << "```\n\nUnless its heading names another summary, a figure is of " << summary_legend << ".\n";

    std::vector<std::vector<const outcome*>> tables;
    for (const outcome& each : results.outcomes) {
        if (each.file) continue;
        const auto same = std::ranges::find_if(tables, [&](const auto& means) {
            return describe_files(*means.front()) == describe_files(each);
        });
        (same == tables.end() ? tables.emplace_back() : *same).push_back(&each);
    }
    for (const auto& means : tables) write_markdown_table(means, results, out);
}

}  // namespace hufflow::bench
