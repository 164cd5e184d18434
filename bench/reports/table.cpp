// The report for people.
#include "reports/report.hpp"
#include "reports/summary.hpp"
#include "text.hpp"

#include <algorithm>

namespace hufflow::bench {
namespace {

void add_once(row& list, const std::string& item) {
    if (std::ranges::count(list, item) == 0) list.push_back(item);
}

std::string explain_call(const std::string& call) {
    if (call == "plain") return "hufflow::compress and hufflow::decompress, set-up and checksum included";
    if (call == "reused") return "'reused' is compress and decompress on a kept encoder and decoder";
    return "hufflow::compressor and hufflow::decompressor on a new chain, with a plain push";
}

std::string title(const outcome& shown) {
    const std::string folder = printable(shown.folder);
    if (!shown.file) return describe_files(shown) + ", geometric means";
    return (folder == "." ? "" : folder + "/") + printable(*shown.file) + ", " +
           std::to_string(shown.entries.front().figures.original_size) + " bytes measured";
}

std::string rate_cell(double value) {
    return decimal(value, value < 100 ? 1 : 0);
}

std::string speed_cell(const speed& value) {
    return rate_cell(value.best) + hufflow::column(decimal(100 * value.spread, 0), 3) + "%";
}

std::string speedup_cell(const std::optional<speedup>& value) {
    return value ? decimal(value->compress, 2) + " " + hufflow::column(decimal(value->decompress, 2), 6) : "";
}

/// The first row has the headings.
void write_columns(const std::vector<row>& rows, std::ostream& out) {
    std::vector<std::string> lines(rows.size());
    for (std::size_t column = 0; column < rows.front().size(); ++column) {
        const auto cell_width = [&](const row& cells) { return cells[column].size(); };
        const std::size_t width = cell_width(std::ranges::max(rows, {}, cell_width));
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const std::string& cell = rows[i][column];
            lines[i] += "  ";
            lines[i] +=
                column == 0 ? cell + std::string(width - cell.size(), ' ') : hufflow::column(cell, width);
        }
    }
    for (const std::string& line : lines) out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
}

void write_kind(const outcome& shown, bool finds_matches, std::ostream& out) {
    std::vector<row> rows{{finds_matches ? "with matches" : "without matches", "size", "compress", "by CPU",
                           "decompress", "by CPU"}};
    for (const baseline& peer : baselines) rows[0].push_back(std::string("x ") + peer.label);
    rows[0].emplace_back("x 1 thread");
    for (const entry& each : shown.entries) {
        if (each.id.finds_matches != finds_matches) continue;
        row cells{label(each.id),
                  decimal(each.figures.size_fraction, 4),
                  speed_cell(each.figures.compress),
                  rate_cell(each.figures.compress.per_cpu_second),
                  speed_cell(each.figures.decompress),
                  rate_cell(each.figures.decompress.per_cpu_second)};
        for (const baseline& peer : baselines)
            cells.push_back(speedup_cell(speedup_over_peer(each, shown, peer.label)));
        cells.push_back(speedup_cell(speedup_over_one_thread(each, shown)));
        rows.push_back(std::move(cells));
    }
    if (rows.size() == 1) return;
    out << '\n';
    write_columns(without_empty_columns(rows), out);
}

void write_outcome(const outcome& shown, const report& results, std::ostream& out) {
    out << '\n' << title(shown) << ": " << describe(shown.work) << '\n';
    for (const bool finds_matches : {true, false}) write_kind(shown, finds_matches, out);
    if (shown.file_count == 1) return;
    out << '\n' << describe_files(shown) << ", " << summary_legend << ": " << describe(shown.work) << "\n\n";
    write_columns(without_empty_columns(summary_rows(shown, results)), out);
}

}  // namespace

void write_preamble(const report& results, std::ostream& out) {
    row libraries;
    row calls;
    for (const outcome& each : results.outcomes) {
        for (const auto& [id, figures] : each.entries) {
            if (!id.version.empty()) add_once(libraries, id.name + " " + id.version);
            if (!id.call.empty()) add_once(calls, explain_call(id.call));
        }
    }
    const machine& host = results.host;
    out << "CPU:       " << host.cpu << ", cores: " << host.cores << '\n'
        << "Compiler:  " << host.compiler << ", " << host.build << " build, " << host.system << '\n'
        << "Libraries: " << join(libraries, ", ") << '\n'
        << "Calls:     " << join(calls, "\n           ") << '\n'
        << "Speeds:    MB/s of original data by " << (results.clock == timer::wall ? "the clock" : "CPU time")
        << ", best of " << results.repeats << '\n';
}

void write_table(const report& results, std::ostream& out) {
    write_preamble(results, out);
    out << "           then how much slower the median run was; 'by CPU' counts the time of all threads\n"
        << "Ratios:    compress, then decompress\n";
    bool follows_file = false;
    for (const outcome& each : results.outcomes) {
        const bool repeats_file = !each.file && each.file_count == 1 && follows_file;
        if (!repeats_file) write_outcome(each, results, out);
        follows_file = each.file.has_value();
    }
}

}  // namespace hufflow::bench
