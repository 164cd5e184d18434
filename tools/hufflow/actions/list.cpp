#include "actions/list.hpp"

#include "actions/recognize.hpp"
#include "actions/transfer.hpp"
#include "actions/walk.hpp"
#include "common/text.hpp"
#include "terminal/console.hpp"

namespace hufflow::command {
namespace {

summary summarize(input& source, const options& settings) {
    refuse_foreign(source);
    if (source.size()) return open_seekable(source).contents();

    // A pipe must be read to its end in any case.
    restorer codec = restorer_for(settings, false);
    decompress_input(source, codec, discard, false);
    return codec.frames().contents();
}

std::optional<std::string> ratio(const summary& contents, int places) {
    if (contents.original_size == 0) return std::nullopt;
    return decimal(
        static_cast<double>(contents.compressed_size) / static_cast<double>(contents.original_size), places);
}

std::string table_row(const std::string& compressed, const std::string& original, const std::string& ratio,
                      const std::string& frames, const std::string& blocks, const std::string& name) {
    return column(compressed, 14) + ' ' + column(original, 14) + ' ' + column(ratio, 7) + ' ' +
           column(frames, 7) + ' ' + column(blocks, 9) + "  " + printable(name) + '\n';
}

std::string table_row(const summary& contents, const std::string& name) {
    return table_row(std::to_string(contents.compressed_size), std::to_string(contents.original_size),
                     ratio(contents, 3).value_or("-"), std::to_string(contents.frames),
                     std::to_string(contents.blocks), name);
}

bool list_as_table(const options& settings) {
    summary total;
    std::uint64_t files = 0;
    const bool succeeded = for_each_input(settings, [&](input& source) {
        const summary contents = summarize(source, settings);
        if (files++ == 0) print(table_row("compressed", "original", "ratio", "frames", "blocks", "name"));
        print(table_row(contents, source.path()));
        total.compressed_size += contents.compressed_size;
        total.original_size += contents.original_size;
        total.frames += contents.frames;
        total.blocks += contents.blocks;
    });
    if (files > 1) print(table_row(total, "(total)"));
    return succeeded;
}

std::string json_object(const summary& contents, const std::string& name) {
    return "{\"name\": " + json_string(name) +
           ", \"compressed_size\": " + std::to_string(contents.compressed_size) +
           ", \"original_size\": " + std::to_string(contents.original_size) +
           ", \"ratio\": " + ratio(contents, 6).value_or("null") +
           ", \"frames\": " + std::to_string(contents.frames) +
           ", \"blocks\": " + std::to_string(contents.blocks) + '}';
}

// Each object waits for the next, or for the end, so that error messages fall between whole lines.
bool list_as_json(const options& settings) {
    std::string held;
    print("[\n");
    const bool succeeded = for_each_input(settings, [&](input& source) {
        const std::string next = "  " + json_object(summarize(source, settings), source.path());
        if (!held.empty()) print(held + ",\n");
        held = next;
    });
    print(held.empty() ? "]\n" : held + "\n]\n");
    return succeeded;
}

}  // namespace

bool list_files(const options& settings) {
    return settings.format == report_format::json ? list_as_json(settings) : list_as_table(settings);
}

}  // namespace hufflow::command
