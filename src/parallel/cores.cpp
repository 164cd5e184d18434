#include "parallel/cores.hpp"

#include "parallel/cgroups.hpp"
#include "parallel/process.hpp"

#include <hufflow/error.hpp>
#include <hufflow/params.hpp>

#include <algorithm>
#include <atomic>
#include <string>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace hufflow::parallel {
namespace {

#ifdef __linux__

/// `known` is 0 until the files have been read, which threads that meet here each do. A guarded static would
/// make them wait for each other, and the child of a fork for a thread that it does not have.
template <class Limit>
Limit remembered(std::atomic<Limit>& known, Limit (*read)(Limit, const std::string&), Limit most) {
    if (known == 0) {
        const uncancellable reading_files;
        known = read(most, {});
    }
    return known;
}

unsigned usable_cores() {
    static constinit std::atomic<unsigned> known = 0;
    const unsigned quota = remembered(known, cgroup_cores, max_threads);
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return std::min(static_cast<unsigned>(CPU_COUNT(&allowed)), quota);
    const uncancellable reading_files;
    return std::min(std::thread::hardware_concurrency(), quota);
}

std::uint64_t usable_memory() {
    static constinit std::atomic<std::uint64_t> known = 0;
    return remembered(known, cgroup_memory, no_memory_limit);
}

#else

unsigned usable_cores() {
    const uncancellable reading_files;
    return std::min(std::thread::hardware_concurrency(), max_threads);
}

std::uint64_t usable_memory() {
    return no_memory_limit;
}

#endif

}  // namespace

unsigned thread_count::fitting(std::size_t block_size, unsigned blocks_per_thread) const noexcept {
    // A thread's stack and tables, and the longer queue that small blocks get.
    constexpr std::uint64_t fixed_per_thread = 3 << 20;
    // The rest of the process, and the others in its group, need some too.
    const std::uint64_t our_share = memory_limit / 4 * 3;
    const std::uint64_t per_thread = fixed_per_thread + std::uint64_t{block_size} * blocks_per_thread;
    return static_cast<unsigned>(std::clamp<std::uint64_t>(our_share / per_thread, 1, threads));
}

thread_count resolve_threads(unsigned requested) {
    if (requested > max_threads) {
        throw error(errc::bad_parameter, "the thread count must be at most " + std::to_string(max_threads));
    }
    if (requested != 0) return {.threads = requested};
    return {.threads = std::max(1U, usable_cores()), .may_shrink = true, .memory_limit = usable_memory()};
}

}  // namespace hufflow::parallel
