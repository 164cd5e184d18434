// The files are described in the manual pages cgroups(7) and proc(5).
#include "parallel/cgroups.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
#include <locale>
#include <optional>
#include <sstream>

namespace hufflow::parallel {
namespace {

constexpr auto no_quota = std::numeric_limits<std::int64_t>::max();

/// A tree of groups that can hold limits of one kind, or the part of it that is mounted.
struct cgroup_mount {
    bool version_1 = false;
    std::string top_group;
    std::string folder;
};

bool lists(const std::string& controllers, const std::string& wanted) {
    return (',' + controllers + ',').find(',' + wanted + ',') != std::string::npos;
}

std::string without_last_slash(std::string path) {
    if (path.ends_with('/')) path.pop_back();
    return path;
}

/// The mount table writes a space or a backslash as a backslash and three octal digits.
std::string unescaped_path(std::string path) {
    for (std::size_t at = 0; at + 3 < path.size(); ++at) {
        if (path[at] != '\\') continue;
        const int code = (path[at + 1] - '0') * 64 + (path[at + 2] - '0') * 8 + (path[at + 3] - '0');
        path.replace(at, 4, 1, static_cast<char>(code));
    }
    return without_last_slash(path);
}

/// A line reads "id parent device top folder options... - type source controllers".
std::optional<cgroup_mount> parse_mount(const std::string& line, const std::string& controller) {
    std::istringstream fields(line);
    std::string skipped;
    std::string top;
    std::string folder;
    fields >> skipped >> skipped >> skipped >> top >> folder;
    while (fields && skipped != "-") fields >> skipped;
    std::string type;
    fields >> type;
    const bool version_1 = type == "cgroup" && lists(line.substr(line.rfind(' ') + 1), controller);
    if (!version_1 && type != "cgroup2") return std::nullopt;
    return cgroup_mount{version_1, unescaped_path(top), unescaped_path(folder)};
}

/// The path of the process's group from the top of the mount, unless it lies elsewhere.
/// A line reads "id:controllers:group", and version 2 lists no controllers.
std::optional<std::string> own_group(const cgroup_mount& mount, const std::string& controller,
                                     const std::string& prefix) {
    std::ifstream lines(prefix + "/proc/self/cgroup");
    std::string controllers;
    std::string group;
    while (std::getline(lines, controllers, ':') && std::getline(lines, controllers, ':') &&
           std::getline(lines, group)) {
        const bool same_tree = mount.version_1 ? lists(controllers, controller) : controllers.empty();
        if (!same_tree || !(group + '/').starts_with(mount.top_group + '/')) continue;
        group.erase(0, mount.top_group.size());
        if (!(group + '/').starts_with("/../")) return without_last_slash(group);
    }
    return std::nullopt;
}

std::ifstream open_numbers(const std::string& path) {
    std::ifstream file(path);
    file.imbue(std::locale::classic());
    return file;
}

/// A group without a quota has "max" for it, or -1, or no such file.
std::int64_t cores_of_group(const std::string& folder, bool version_1) {
    std::int64_t quota = 0;
    std::int64_t period = 0;
    if (version_1) {
        open_numbers(folder + "/cpu.cfs_quota_us") >> quota;
        open_numbers(folder + "/cpu.cfs_period_us") >> period;
    } else {
        open_numbers(folder + "/cpu.max") >> quota >> period;
    }
    return quota > 0 && period > 0 ? (quota - 1) / period + 1 : no_quota;
}

/// Past memory.max the process is killed, and past memory.high it all but stops.
std::int64_t memory_of_group(const std::string& folder, bool version_1) {
    const auto bytes_in = [&](const char* file) {
        std::int64_t bytes = 0;
        open_numbers(folder + file) >> bytes;
        return bytes > 0 ? bytes : no_quota;
    };
    return version_1 ? bytes_in("/memory.limit_in_bytes")
                     : std::min(bytes_in("/memory.max"), bytes_in("/memory.high"));
}

using group_limit = std::int64_t (*)(const std::string& folder, bool version_1);

std::uint64_t tightest(const std::string& controller, group_limit limit_of, const std::string& prefix) {
    // A container may have its own group here, and no /proc.
    std::int64_t least = limit_of(prefix + "/sys/fs/cgroup", false);
    std::ifstream mounts(prefix + "/proc/self/mountinfo");
    for (std::string line; std::getline(mounts, line);) {
        const auto mount = parse_mount(line, controller);
        if (!mount) continue;
        for (auto group = own_group(*mount, controller, prefix); group; group->erase(group->rfind('/'))) {
            least = std::min(least, limit_of(prefix + mount->folder + *group, mount->version_1));
            if (group->empty()) break;
        }
    }
    return static_cast<std::uint64_t>(least);
}

}  // namespace

unsigned cgroup_cores(unsigned limit, const std::string& prefix) {
    return static_cast<unsigned>(std::min<std::uint64_t>(tightest("cpu", cores_of_group, prefix), limit));
}

std::uint64_t cgroup_memory(std::uint64_t limit, const std::string& prefix) {
    return std::min(tightest("memory", memory_of_group, prefix), limit);
}

}  // namespace hufflow::parallel
