// The command in tight places: with little memory, among many others, and as the first process.
#include "sandbox.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace hufflow::test {
namespace {

// A sanitizer reserves terabytes of address space.
constexpr const char* starts_under_a_limit = "ulimit -c 0; ulimit -v 160000; '" COMMAND_FOLDER "/hufflow' -V";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(limits, sandbox)

BOOST_AUTO_TEST_CASE(many_threads_fit_in_little_address_space,
                     *where_possible(starts_under_a_limit) * boost::unit_test::precondition(is_linux_form)) {
    succeeds(R"(for copy in {1..30}; do cat data; done > big; ulimit -v 160000
                for try in {1..5}; do hufflow -T16 -c big | hufflow -dT16 | cmp - big; done)");
}

BOOST_AUTO_TEST_CASE(the_default_thread_count_gives_way_to_a_memory_limit,
                     *where_possible(starts_under_a_limit)) {
    succeeds(R"(cat data{,,,} > big; hufflow big
                under() { (ulimit -v $1; exec hufflow "${@:2}"); }
                for job in '-c big' '-dc big.hfl'; do
                    limit=8000
                    until under $limit -T1 $job > expected; do ((limit += 2000, limit < 160000)); done 2> /dev/null
                    for more in 2000 4000 8000; do under $((limit + more)) $job | cmp - expected; done
                done)");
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
