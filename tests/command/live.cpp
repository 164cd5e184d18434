// Input that arrives in its own time. Each writer waits for the effect that it expects, so no test is timed.
#include "sandbox.hpp"

#include <csignal>

namespace hufflow::test {
namespace {

// `restores FILE SIZE` waits until that much can be restored from the file, or gives up and says so.
const std::string with_waiting = R"(
    restores() {
        for try in {1..1000}; do
            [ $(hufflow -dc $1 2> /dev/null | wc -c) -ge $2 ] && return
            sleep .02
        done
        echo "$1 never held $2 bytes" >&2
}
)";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(live, sandbox)

BOOST_AUTO_TEST_CASE(full_blocks_are_written_while_the_input_pauses) {
    succeeds(with_waiting + R"(hufflow data
                               for threads in 1 2 8; do
                                   (cat data; restores $threads.hfl 786432) | hufflow -T$threads > $threads.hfl
                                   cmp $threads.hfl data.hfl
                               done)");
}

BOOST_AUTO_TEST_CASE(a_reader_gets_each_message_after_the_timeout) {
    succeeds(R"(mkfifo reply
                for threads in 1 2; do
                    for line in one two three; do echo $line; read -rt 20 answer; echo $answer >&3; done 3>&4 < reply |
                        hufflow -T$threads --flush-timeout=20 | hufflow -dT$threads --flush-timeout=20 > reply
                done 4>&1)",
             "one\ntwo\nthree\none\ntwo\nthree\n");
}

BOOST_AUTO_TEST_CASE(a_steady_trickle_does_not_put_the_timeout_off) {
    succeeds(R"(: > out; for try in {1..2000}; do
                    if [ -s out ]; then touch seen; break; fi
                    echo line; sleep .01
                done | hufflow --flush-timeout=200 > out
                hufflow -dc out | uniq; ls seen)",
             "line\nseen\n");
}

BOOST_AUTO_TEST_CASE(nothing_is_flushed_before_it_is_due) {
    succeeds(R"(hufflow data
                for timeout in 0 2147483647; do
                    (head -c 9 data; sleep .1; tail -c +10 data) | hufflow --flush-timeout=$timeout | cmp - data.hfl
                done
                ON_readv='sleep .01' hooked -c --flush-timeout=1 data | cmp - data.hfl)");
}

BOOST_AUTO_TEST_CASE(a_killed_writer_leaves_what_it_flushed) {
    const std::string start = with_waiting + "mkfifo fifo; hufflow --flush-timeout=20 ";
    for (const char* const arguments : {"fifo", "-o fifo.hfl < fifo", "< fifo > fifo.hfl"}) {
        const outcome result = run(start + arguments + R"( &
                                   exec 3> fifo; cat data >&3; restores fifo.hfl 1000000; kill -9 $!; wait $!)");
        BOOST_TEST(result.status == 128 + SIGKILL);
        fails("hufflow -dc fifo.hfl > restored", "truncated");
        succeeds("cmp restored data; stat -c %a fifo.hfl; rm fifo fifo.hfl restored", "644\n");
        holds("data");
    }
}

BOOST_AUTO_TEST_CASE(a_live_file_is_whole_at_the_end_and_replaces_nothing_unasked) {
    succeeds("cat data | hufflow --flush-timeout=1 -o out; hufflow -dc out | cmp - data");
    fails("hufflow --flush-timeout=1 -o out < <(echo new)", "already exists");
    succeeds("echo new | hufflow --flush-timeout=1 -fo out; hufflow -dc out", "new\n");
    holds("data out");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
