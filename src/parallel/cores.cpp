#include "parallel/cores.hpp"

#include "parallel/cgroups.hpp"
#include "parallel/process.hpp"

#include <hufflow/error.hpp>
#include <hufflow/params.hpp>

#include <algorithm>
#include <string>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace hufflow::parallel {
namespace {

unsigned usable_cores() {
    const uncancellable reading_files;
#ifdef __linux__
    static const unsigned quota = cgroup_cores(max_threads);
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return std::min(static_cast<unsigned>(CPU_COUNT(&allowed)), quota);
#else
    const unsigned quota = max_threads;
#endif
    return std::min(std::thread::hardware_concurrency(), quota);
}

}  // namespace

thread_count resolve_threads(unsigned requested) {
    if (requested > max_threads) {
        throw error(errc::bad_parameter, "the thread count must be at most " + std::to_string(max_threads));
    }
    if (requested != 0) return {.threads = requested};
    return {.threads = std::max(1U, usable_cores()), .may_shrink = true};
}

}  // namespace hufflow::parallel
