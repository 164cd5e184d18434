// The command in tight places: with little memory or room, among many others, and as the first process.
#include "sandbox.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace hufflow::test {
namespace {

// A sanitizer reserves terabytes of address space.
const std::string starts_under_a_limit =
    "ulimit -c 0; ulimit -v 160000; '" + command_folder() + "/hufflow' -V";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(limits, sandbox)

BOOST_AUTO_TEST_CASE(many_threads_fit_in_little_address_space,
                     *where_possible(starts_under_a_limit) * boost::unit_test::precondition(is_linux_form)) {
    succeeds(R"(for copy in {1..30}; do cat data; done > big; ulimit -v 160000
                for try in {1..5}; do hufflow -T16 -c big | hufflow -dT16 | cmp - big; done)");
}

BOOST_AUTO_TEST_CASE(the_default_thread_count_gives_way_to_a_memory_limit,
                     *where_possible(starts_under_a_limit)) {
    // Columns need the most memory. Some of these limits let a helper start, whose stack then stays mapped.
    succeeds(R"(cat data{,,,} > big; hufflow big
                seq 200000 | awk '{ print $1 "," $1 % 977 ".5," $1 % 13 "," $1 * 7 % 101 }' > table
                under() { (ulimit -v $1; exec hufflow "${@:2}"); }
                for job in '-c big' '-dc big.hfl' '-c table' '-6c table'; do
                    limit=8000
                    until under $limit -T1 $job > expected; do ((limit += 2000, limit < 160000)); done 2> /dev/null
                    for more in 2000 4000 6000 8000; do under $((limit + more)) $job | cmp - expected; done
                done)");
}

// The group is a mock, in a mount namespace of the test's own.
BOOST_AUTO_TEST_CASE(the_default_thread_count_fits_the_control_groups_memory,
                     *boost::unit_test::label("slow") *
                         where_possible("unshare --mount mount -t tmpfs mock /sys/fs/cgroup")) {
    succeeds(R"(cat data{,,,}{,,,,} > big; hufflow -1 --block-size=4M big
                export ON_write='ls /proc/$PPID/task | wc -l >> threads'
                threads_within() {
                    rm -f threads
                    unshare --mount sh -c 'mount -t tmpfs mock /sys/fs/cgroup && echo $0 > /sys/fs/cgroup/memory.max && exec "$@"' \
                        $1 env LD_PRELOAD=$hooks/libhufflow_hooks.so hufflow "${@:2}" > out
                    sort -n threads | tail -1
                }
                for job in '-1c --block-size=4M big' '-dc big.hfl'; do
                    test $(threads_within 50000000 $job) -eq $(threads_within max $job -T1)
                    test $(threads_within 50000000 $job -T2) -gt $(threads_within max $job -T1)
                done
                cmp out big)");
}

BOOST_AUTO_TEST_CASE(the_advice_on_memory_names_what_can_still_be_lowered,
                     *where_possible(starts_under_a_limit)) {
    succeeds("cat data{,,,,,,,} > big");
    fails("ulimit -v 52000; hufflow -9 -T2 big", "out of memory; fewer threads");
    for (const std::string threads : {"-T1", "-T0"}) {
        fails("ulimit -v 52000; hufflow -9 big " + threads,
              "out of memory; a smaller --block-size needs less");
    }
    succeeds("ulimit -v 52000; hufflow -9 -T1 --block-size=64K data");
}

BOOST_AUTO_TEST_CASE(the_output_can_be_limited) {
    const std::string too_large = "more than the 999999 bytes that --max-size allows";
    succeeds("hufflow data; head -c -1 data.hfl > cut.hfl");
    for (const std::string script :
         {"hufflow -d data.hfl -o out", "hufflow -t data.hfl", "hufflow -d -o out < <(cat data.hfl)",
          "hufflow -t < <(cat data.hfl)", "hufflow -d cut.hfl", "hufflow -d --recover cut.hfl",
          "hufflow -d --range=0: data.hfl -o out", "hufflow -dcf data > /dev/null"}) {
        fails(script + " --max-size=999999", too_large);
    }
    holds("cut.hfl data data.hfl");

    // The limit is for each input, and for a range counts only what is written.
    succeeds("hufflow -dc --max-size=1000000 data.hfl data.hfl | cmp - <(cat data data)");
    succeeds("hufflow -t --max-size=1000000 data.hfl - < <(cat data.hfl)");
    succeeds("hufflow -d --max-size=5 --range=900K:5 < <(cat data.hfl) | wc -c", "5\n");

    BOOST_TEST(run("hufflow -dc --max-size=600K data.hfl").out.empty());
    BOOST_TEST(run("hufflow -d --max-size=600K < <(cat data.hfl)").out.size() == 512U << 10);
    fails("hufflow -t --max-size=1M < <(while cat data.hfl; do :; done)", "--max-size allows");
    fails("hufflow --max-size=1M data", "--max-size works only with");
    fails("hufflow -t --max-size=lots data.hfl", "invalid value 'lots' for --max-size");
}

// The pipes of one user share an allowance. Once wide ones have used it up, each new one gets 8 KiB.
BOOST_AUTO_TEST_CASE(pipes_keep_their_size) {
    std::array<int, 2> ends{};
    BOOST_REQUIRE(::pipe(ends.data()) == 0);
    const int before = ::fcntl(ends[0], F_GETPIPE_SZ);
    succeeds("echo text | hufflow >&" + std::to_string(ends[1]));
    succeeds("hufflow -d --range=0:5 <&" + std::to_string(ends[0]), "text\n");
    BOOST_TEST(::fcntl(ends[0], F_GETPIPE_SZ) == before);
    for (const int end : ends) ::close(end);
}

BOOST_AUTO_TEST_CASE(process_1_ends_on_a_signal, *where_possible("unshare --pid --fork true")) {
    const outcome result = run(R"(export ON_write='test $1 != 2 || { echo $PPID; kill $PPID; }'
                                  unshare --pid --fork env LD_PRELOAD=$hooks/libhufflow_hooks.so hufflow data)");
    BOOST_TEST(result.out == "1\n");
    BOOST_TEST(result.status == 128 + SIGTERM);
    holds("data");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
