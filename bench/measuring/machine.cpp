#include "measuring/machine.hpp"

#include "text.hpp"

#include <hufflow/params.hpp>

#include <sched.h>
#include <sys/utsname.h>

#include <algorithm>
#include <fstream>
#include <thread>

namespace hufflow::bench {
namespace {

/// The first processor's value for `key` in /proc/cpuinfo, or "".
std::string cpu_field(const std::string& key) {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);) {
        const std::size_t colon = line.find(": ");
        if (line.starts_with(key) && colon != std::string::npos &&
            line.find_first_not_of(" \t", key.size()) == colon) {
            return printable(line.substr(colon + 2));
        }
    }
    return {};
}

/// Virtual machines often give a vague name, and ARM gives none, so the model's numbers go with it.
std::string cpu_name() {
    const std::string name = cpu_field("model name");
    std::vector<std::string> numbers;
    for (const std::string key : {"cpu family", "model", "CPU implementer", "CPU part"}) {
        const std::string value = cpu_field(key);
        if (!value.empty()) numbers.push_back(join({key, value}, " "));
    }
    return (name.empty() ? "unnamed" : name) + (numbers.empty() ? "" : " (" + join(numbers, " ") + ")");
}

std::string system_name() {
    utsname names{};
    return uname(&names) == 0 ? printable(join({names.sysname, names.machine}, " ")) : "unknown";
}

}  // namespace

machine this_machine() {
    return {cpu_name(), usable_cores(), system_name(), HUFFLOW_BENCH_COMPILER, HUFFLOW_BENCH_BUILD};
}

unsigned usable_cores() {
    unsigned cores = std::thread::hardware_concurrency();
#if defined(__linux__)
    cpu_set_t allowed{};
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
    return std::clamp(cores, 1U, max_threads);
}

}  // namespace hufflow::bench
