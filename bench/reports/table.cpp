// The report for people.
#include "reports/report.hpp"
#include "text.hpp"

#include <algorithm>

namespace hufflow::bench {
namespace {

using row = std::vector<std::string>;

void add_once(row& list, const std::string& item) {
    if (std::ranges::count(list, item) == 0) list.push_back(item);
}

std::string explain_call(const std::string& call) {
    if (call == "plain") return "hufflow::compress and hufflow::decompress, set-up and checksum included";
    if (call == "reused") return "'reused' is compress and decompress on a kept encoder and decoder";
    return "hufflow::compressor and hufflow::decompressor on a new chain, with a plain push";
}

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
        << "Speeds:    MB/s of original data, best of " << results.repeats
        << ", then how much slower the median was\n"
        << "Ratios:    compress, then decompress\n";
}

std::string describe(const workload& work) {
    const std::string messages = work.message_size == 0 ? "" : size_text(work.message_size) + " messages, ";
    if (work.write_size == 0) return messages + "one-shot calls";
    return messages + "filters" +
           (messages.empty() ? ", " + size_text(work.write_size) + " writes and reads" : "");
}

std::string title(const outcome& shown) {
    const std::string folder = printable(shown.folder);
    if (!shown.file) {
        return folder + ", geometric mean of " + std::to_string(shown.file_count) +
               (shown.file_count == 1 ? " file" : " files");
    }
    return (folder == "." ? "" : folder + "/") + printable(*shown.file) + ", " +
           std::to_string(shown.entries.front().figures.original_size) + " bytes measured";
}

std::string speed_cell(const speed& value) {
    return decimal(value.best, value.best < 100 ? 1 : 0) +
           hufflow::column(decimal(100 * value.spread, 0), 3) + "%";
}

std::string speedup_cell(const std::optional<speedup>& value) {
    return value ? decimal(value->compress, 2) + " " + hufflow::column(decimal(value->decompress, 2), 6) : "";
}

/// The first row has the headings. A column with nothing under its heading is left out.
void write_columns(const std::vector<row>& rows, std::ostream& out) {
    std::vector<std::string> lines(rows.size());
    for (std::size_t column = 0; column < rows.front().size(); ++column) {
        const auto cell_width = [&](const row& cells) { return cells[column].size(); };
        if (std::none_of(rows.begin() + 1, rows.end(), cell_width)) continue;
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
    std::vector<row> rows{
        {finds_matches ? "with matches" : "without matches", "size", "compress", "decompress"}};
    for (const baseline& peer : baselines) rows[0].push_back(std::string("x ") + peer.label);
    rows[0].emplace_back("x 1 thread");
    for (const entry& each : shown.entries) {
        if (each.id.finds_matches != finds_matches) continue;
        row cells{label(each.id), decimal(each.figures.size_fraction, 4), speed_cell(each.figures.compress),
                  speed_cell(each.figures.decompress)};
        for (const baseline& peer : baselines)
            cells.push_back(speedup_cell(speedup_over_peer(each, shown, peer.label)));
        cells.push_back(speedup_cell(speedup_over_one_thread(each, shown)));
        rows.push_back(std::move(cells));
    }
    if (rows.size() == 1) return;
    out << '\n';
    write_columns(rows, out);
}

void write_outcome(const outcome& shown, std::ostream& out) {
    out << '\n' << title(shown) << ": " << describe(shown.work) << '\n';
    for (const bool finds_matches : {true, false}) write_kind(shown, finds_matches, out);
}

}  // namespace

void write_table(const report& results, std::ostream& out) {
    write_preamble(results, out);
    bool follows_file = false;
    for (const outcome& each : results.outcomes) {
        const bool repeats_file = !each.file && each.file_count == 1 && follows_file;
        if (!repeats_file) write_outcome(each, out);
        follows_file = each.file.has_value();
    }
}

}  // namespace hufflow::bench
