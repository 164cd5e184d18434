#include "actions/names.hpp"

#include "files/descriptor.hpp"

#include <cerrno>
#include <optional>
#include <stdexcept>
#include <string_view>

namespace hufflow::command {
namespace {

/// Whether the last part of `path` is `suffix` with something before it.
bool has_suffix(std::string_view path, std::string_view suffix) {
    const std::string_view name = path.substr(path.rfind('/') + 1);
    return name.size() > suffix.size() && name.ends_with(suffix);
}

std::optional<std::string> name_of_original(const options& settings, const std::string& path) {
    const auto without = [&](std::string_view suffix) { return path.substr(0, path.size() - suffix.size()); };
    if (has_suffix(path, settings.suffix)) return without(settings.suffix);
    if (has_suffix(path, ".gz")) return without(".gz");
    if (has_suffix(path, ".tgz")) return without(".tgz") + ".tar";
    return std::nullopt;
}

}  // namespace

std::string input_meant_by(const options& settings, const std::string& path) {
    if (!reads_frames(settings) || path == "-" || status_of_name(path) || errno != ENOENT) return path;
    for (const std::string& name : {path + settings.suffix, path + ".gz"}) {
        if (name_of_original(settings, name) == path && status_of_name(name)) return name;
    }
    return path;
}

bool is_taken_from_folder(const options& settings, const std::string& path) {
    if (settings.task == action::recompress) return name_of_original(settings, path).has_value();
    return has_suffix(path, settings.suffix) == reads_frames(settings);
}

std::string output_named_after(const options& settings, const std::string& path) {
    if (!reads_frames(settings)) {
        if (!has_suffix(path, settings.suffix) || settings.force) return path + settings.suffix;
        throw std::runtime_error("already ends in " + settings.suffix + "; use -f to compress it again");
    }
    const auto original = name_of_original(settings, path);
    if (!original) throw std::runtime_error("is not named NAME" + settings.suffix + "; use -o, -c or -S");
    return writes_frames(settings) ? *original + settings.suffix : *original;
}

}  // namespace hufflow::command
