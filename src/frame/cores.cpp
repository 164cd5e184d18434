#include "frame/cores.hpp"

#include <hufflow/error.hpp>
#include <hufflow/params.hpp>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <string>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace hufflow::frame {
namespace {

unsigned schedulable_cores() noexcept {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
    return std::thread::hardware_concurrency();
}

/// The CPU quota of the container that the process runs in, rounded up to whole cores.
unsigned read_core_quota() {
    std::uint64_t quota = 0;
    std::uint64_t period = 0;
    std::ifstream limits("/sys/fs/cgroup/cpu.max");  // reads "max" where there is no quota
    if (!(limits >> quota >> period) || period == 0) return max_threads;
    return static_cast<unsigned>(std::min<std::uint64_t>((quota + period - 1) / period, max_threads));
}

}  // namespace

unsigned resolve_threads(unsigned requested) {
    if (requested > max_threads) {
        throw error(errc::bad_parameter, "the thread count must be at most " + std::to_string(max_threads));
    }
    if (requested != 0) return requested;
    static const unsigned quota = read_core_quota();
    return std::max(1U, std::min(schedulable_cores(), quota));
}

}  // namespace hufflow::frame
