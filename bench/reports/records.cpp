// The reports for programs. CSV and JSON have the same fields under the same names.
#include "reports/report.hpp"
#include "text.hpp"

namespace hufflow::bench {
namespace {

struct field {
    std::string name;
    std::string value;  ///< Empty where the field does not apply.
    bool is_text = false;
};

using record = std::vector<field>;

field text(const char* name, const std::string& value) {
    return {name, printable(value), true};
}

/// No count is 0 where it applies.
template <class Integer>
field count(const char* name, Integer value) {
    return {name, value == 0 ? "" : std::to_string(value)};
}

void add_speed(record& fields, const std::string& direction, const speed& value) {
    fields.push_back({direction + "_mb_s", decimal(value.best, 3)});
    fields.push_back({direction + "_spread", decimal(value.spread, 4)});
}

void add_speedup(record& fields, const std::string& other, const std::optional<speedup>& value) {
    fields.push_back({"compress_vs_" + other, value ? decimal(value->compress, 4) : ""});
    fields.push_back({"decompress_vs_" + other, value ? decimal(value->decompress, 4) : ""});
}

void add_distribution(record& fields, const std::string& name, const distribution& values, int places) {
    fields.push_back({name + "_median", decimal(values.median, places)});
    fields.push_back({name + "_min", decimal(values.least, places)});
    fields.push_back({name + "_max", decimal(values.most, places)});
}

const char* scope_of(const outcome& shown) {
    if (shown.file) return "file";
    return shown.is_overall() ? "all" : "mean";
}

record result_fields(const outcome& within, std::size_t index) {
    const entry& subject = within.entries[index];
    const auto& [id, figures] = subject;
    record fields{text("mode", within.work.mode),
                  count("message_size", within.work.message_size),
                  count("write_size", within.work.write_size),
                  text("scope", scope_of(within)),
                  text("label", label(id)),
                  text("codec", id.name),
                  text("version", id.version),
                  text("call", id.call),
                  text("kernel", id.kernel),
                  {"level", id.level ? std::to_string(*id.level) : ""},
                  count("block_size", id.block_size.value_or(0)),
                  count("threads", id.threads),
                  {"finds_matches", id.finds_matches ? "true" : "false"},
                  count("files", within.file_count),
                  count("original_bytes", figures.original_size),
                  count("compressed_bytes", figures.compressed_size),
                  {"size", decimal(figures.size_fraction, 6)}};
    add_speed(fields, "compress", figures.compress);
    add_speed(fields, "decompress", figures.decompress);
    for (const baseline& peer : baselines) {
        add_speedup(fields, peer.field, speedup_over_peer(subject, within, peer.label));
    }
    add_speedup(fields, "one_thread", speedup_over_one_thread(subject, within));
    fields.push_back(text("folder", within.folder));
    fields.push_back(text("file", within.file.value_or("")));
    fields.push_back({"compress_cpu_mb_s", decimal(figures.compress.per_cpu_second, 3)});
    fields.push_back({"decompress_cpu_mb_s", decimal(figures.decompress.per_cpu_second, 3)});
    fields.push_back({"size_total", decimal(total_size_fraction(figures), 6)});
    add_distribution(fields, "size", over_files(within, index, size_figure), 6);
    add_distribution(fields, "compress_mb_s", over_files(within, index, compress_figure), 3);
    add_distribution(fields, "decompress_mb_s", over_files(within, index, decompress_figure), 3);
    return fields;
}

record run_fields(const report& results) {
    const machine& host = results.host;
    return {text("cpu", host.cpu),
            count("cores", host.cores),
            text("system", host.system),
            text("compiler", host.compiler),
            text("build", host.build),
            count("repeats", results.repeats),
            text("clock", results.clock == timer::wall ? "wall" : "cpu")};
}

std::string csv_name(const field& item) {
    return item.name;
}

std::string csv_value(const field& item) {
    if (item.value.find_first_of(",\"") == std::string::npos) return item.value;
    std::string result = "\"";
    for (const char letter : item.value) result.append(letter == '"' ? 2 : 1, letter);
    return result + '"';
}

std::string json_member(const field& item) {
    const std::string key = '"' + item.name + "\": ";
    if (item.value.empty()) return key + "null";
    return key + (item.is_text ? json_string(item.value) : item.value);
}

std::string join_fields(const record& fields, std::string (*spell)(const field&),
                        std::string_view separator) {
    std::vector<std::string> parts;
    for (const field& item : fields) parts.push_back(spell(item));
    return join(parts, separator);
}

}  // namespace

void write_csv(const report& results, std::ostream& out) {
    // Every row names the machine, so that rows from several machines can share a file.
    const record run = run_fields(results);
    out << join_fields(result_fields(results.outcomes.at(0), 0), csv_name, ",") << ','
        << join_fields(run, csv_name, ",") << '\n';
    for (const outcome& each : results.outcomes) {
        for (std::size_t i = 0; i < each.entries.size(); ++i) {
            out << join_fields(result_fields(each, i), csv_value, ",") << ','
                << join_fields(run, csv_value, ",") << '\n';
        }
    }
}

void write_json(const report& results, std::ostream& out) {
    out << "{\n  " << join_fields(run_fields(results), json_member, ",\n  ") << ",\n  \"results\": [";
    const char* separator = "\n";
    for (const outcome& each : results.outcomes) {
        for (std::size_t i = 0; i < each.entries.size(); ++i) {
            out << separator << "    {" << join_fields(result_fields(each, i), json_member, ", ") << '}';
            separator = ",\n";
        }
    }
    out << "\n  ]\n}\n";
}

}  // namespace hufflow::bench
