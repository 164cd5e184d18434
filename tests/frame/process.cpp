// Threads beside fork and cancellation, and the cores and memory that a process may use.
#include "parallel/process.hpp"
#include "frame/drivers.hpp"
#include "parallel/cgroups.hpp"
#include "parallel/pipeline.hpp"

#include <hufflow/hufflow.h>

#include <boost/test/unit_test.hpp>

#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <map>

namespace hufflow::test {
namespace {

/// A child that hangs is ended by the alarm.
bool holds_in_child(const std::function<bool()>& check) {
    const pid_t child = fork();
    if (child == 0) {
        std::signal(SIGALRM, SIG_DFL);
        alarm(20);
        _exit([&]() noexcept { return check() ? 0 : 1; }());
    }
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

void let_helpers_fall_asleep() {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
}

struct gate {
    std::atomic<bool> reached = false;
    std::atomic<bool> open = false;
};

struct gated_job {
    gate* barrier = nullptr;
    bool passed = false;

    void run(int& /*codec*/) {
        barrier->reached = true;
        while (!barrier->open) std::this_thread::yield();
        passed = true;
    }
};

using file_tree = std::map<std::string, std::string>;

template <class Limit>
Limit limit_given(const file_tree& files, Limit (*read)(Limit, const std::string&), Limit most) {
    namespace fs = std::filesystem;
    const fs::path root = fs::temp_directory_path() / ("hufflow-cgroups-" + std::to_string(getpid()));
    for (const auto& [path, contents] : files) {
        fs::create_directories((root / path).parent_path());
        std::ofstream(root / path) << contents << '\n';
    }
    const Limit found = read(most, root.string());
    fs::remove_all(root);
    return found;
}

unsigned cores_given(const file_tree& files) {
    return limit_given(files, parallel::cgroup_cores, 99U);
}

std::uint64_t memory_given(const file_tree& files) {
    return limit_given(files, parallel::cgroup_memory, std::uint64_t{1} << 40);
}

/// AddressSanitizer's allocator may stay locked in the child of a fork.
bool can_fork_while_allocating(boost::unit_test::test_unit_id) {
    return dlsym(RTLD_DEFAULT, "__asan_init") == nullptr;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(process)

// This comes first, so that each child starts with a library that has never been called.
BOOST_AUTO_TEST_CASE(a_fork_may_come_during_another_threads_first_call,
                     *boost::unit_test::precondition(can_fork_while_allocating)) {
    const auto first_call = [] {
        return parallel::resolve_threads(0).threads != 0 && !kernel_name().empty();
    };
    for (int microseconds = 0; microseconds < 400; microseconds += 10) {
        BOOST_REQUIRE(holds_in_child([&] {
            std::thread(first_call).detach();
            std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
            return holds_in_child(first_call);
        }));
    }
}

BOOST_AUTO_TEST_CASE(a_helper_blocks_every_signal_but_those_that_it_brings_on_itself) {
    sigset_t blocked{};
    parallel::start_without_signals([&] { pthread_sigmask(SIG_BLOCK, nullptr, &blocked); }).join();
    for (const int own : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS})
        BOOST_TEST(sigismember(&blocked, own) == 0, own);
    for (const int sent : {SIGINT, SIGTERM, SIGALRM, SIGCHLD})
        BOOST_TEST(sigismember(&blocked, sent) == 1, sent);
}

BOOST_AUTO_TEST_CASE(the_child_of_a_fork_may_destroy_or_use_a_codec) {
    const bytes original = patchwork(40 * small_block);
    const bytes frame = compress(original, {.block_size = small_block});
    std::optional<encoder> packer(params{.block_size = small_block, .threads = 3});
    std::optional<decoder> unpacker(decompress_params{.threads = 3});
    const auto use = [&] {
        bytes out(2 * original.size());
        return packer->compress(original, out) == frame.size() && starts_with(out, frame) &&
               unpacker->decompress(frame, out) == original.size() && starts_with(out, original);
    };
    const auto destroy = [&] {
        packer.reset();
        unpacker.reset();
        return true;
    };
    BOOST_TEST(use());
    let_helpers_fall_asleep();
    BOOST_TEST(holds_in_child(destroy));
    BOOST_TEST(holds_in_child([&] { return use() && destroy(); }));
    BOOST_TEST(use());
}

BOOST_AUTO_TEST_CASE(the_child_finishes_the_job_that_a_helper_was_in) {
    gate barrier;
    parallel::pipeline<gated_job, int> jobs({.threads = 2});
    jobs.fit(small_block);
    for (; jobs.has_room(); jobs.submit()) jobs.back().barrier = &barrier;
    while (!barrier.reached) std::this_thread::yield();
    const auto finish = [&] {
        barrier.open = true;
        while (!jobs.empty() && jobs.front().passed) jobs.pop();
        return jobs.empty();
    };
    BOOST_TEST(holds_in_child(finish));
    BOOST_TEST(finish());
}

// The request is pending from the start, so any cancellation point in the library would act on it.
BOOST_AUTO_TEST_CASE(cancellation_waits_until_the_call_has_returned) {
    static const bytes original = patchwork(std::size_t{5} << 20);
    static bytes out(2 * original.size());
    static int finished = 0;
    const auto work = [](void*) -> void* {
        pthread_cancel(pthread_self());
        for (const unsigned threads : {0U, 2U, 8U}) {
            const hufflow_params settings{min_level, std::size_t{1} << 20, 0, threads};
            std::size_t size = 0;
            finished += hufflow_compress(original.data(), original.size(), out.data(), out.size(), &size,
                                         &settings) == HUFFLOW_OK;
        }
        pthread_testcancel();
        return nullptr;
    };
    pthread_t thread{};
    void* result = nullptr;
    BOOST_REQUIRE_EQUAL(pthread_create(&thread, nullptr, work, nullptr), 0);
    pthread_join(thread, &result);
    BOOST_TEST(result == PTHREAD_CANCELED);
    BOOST_TEST(finished == 3);
}

BOOST_AUTO_TEST_CASE(the_tightest_quota_of_a_group_and_its_ancestors_counts) {
    file_tree files{{"proc/self/cgroup", "0::/a/b:c/d"},
                    {"proc/self/mountinfo",
                     "22 1 8:1 / / rw - ext4 /dev/sda rw\n"
                     "30 22 0:26 / /my\\040groups rw shared:4 - cgroup2 cgroup2 rw,nsdelegate"},
                    {"my groups/a/b:c/d/cpu.max", "max 100000"},
                    {"my groups/other/cpu.max", "100000 100000"}};
    BOOST_TEST(cores_given(files) == 99U);
    files["my groups/a/b:c/d/cpu.max"] = "800000 100000";
    BOOST_TEST(cores_given(files) == 8U);
    files["my groups/a/cpu.max"] = "250000 100000";
    BOOST_TEST(cores_given(files) == 3U);
    files["my groups/cpu.max"] = "1000 100000";
    BOOST_TEST(cores_given(files) == 1U);
    files["proc/self/cgroup"] = "0::/../outside";
    BOOST_TEST(cores_given(files) == 99U);

    BOOST_TEST(cores_given({}) == 99U);
    BOOST_TEST(cores_given({{"sys/fs/cgroup/cpu.max", "200000 100000"}}) == 2U);
}

BOOST_AUTO_TEST_CASE(quotas_of_version_1_count_where_only_a_part_is_mounted) {
    file_tree files{{"proc/self/cgroup", "5:cpuset:/box/idle\n4:cpu,cpuacct:/box/job\n0::/"},
                    {"proc/self/mountinfo",
                     "31 22 0:27 /box /set rw - cgroup cgroup rw,cpuset\n"
                     "32 22 0:28 /box /cpu rw - cgroup cgroup rw,cpu,cpuacct"},
                    {"cpu/cpu.cfs_quota_us", "-1"},
                    {"cpu/cpu.cfs_period_us", "100000"},
                    {"cpu/idle/cpu.cfs_quota_us", "1000"},
                    {"cpu/idle/cpu.cfs_period_us", "100000"},
                    {"cpu/job/cpu.cfs_quota_us", "200000"},
                    {"cpu/job/cpu.cfs_period_us", "50000"}};
    BOOST_TEST(cores_given(files) == 4U);
    files["cpu/cpu.cfs_quota_us"] = "200000";
    BOOST_TEST(cores_given(files) == 2U);
    files["proc/self/cgroup"] = "4:cpu,cpuacct:/boxes/job";
    BOOST_TEST(cores_given(files) == 99U);
}

BOOST_AUTO_TEST_CASE(the_tightest_limit_on_memory_counts_in_either_version) {
    file_tree files{{"proc/self/cgroup", "4:memory:/old\n0::/a/b"},
                    {"proc/self/mountinfo",
                     "30 22 0:26 / /v2 rw - cgroup2 cgroup2 rw\n"
                     "31 22 0:27 / /v1 rw - cgroup cgroup rw,memory"},
                    {"v2/a/b/memory.max", "max"},
                    {"v1/old/memory.limit_in_bytes", "9223372036854771712"}};
    BOOST_TEST(memory_given(files) == std::uint64_t{1} << 40);
    files["v2/a/memory.max"] = "8000000000";
    BOOST_TEST(memory_given(files) == 8'000'000'000U);
    files["v2/a/b/memory.high"] = "7000000";
    BOOST_TEST(memory_given(files) == 7'000'000U);
    files["v1/old/memory.limit_in_bytes"] = "6000000";
    BOOST_TEST(memory_given(files) == 6'000'000U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
