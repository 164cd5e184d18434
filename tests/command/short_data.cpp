// Dictionaries, bare messages, and files that were flushed often.
#include "sandbox.hpp"
#include "support/conversation.hpp"

namespace hufflow::test {
namespace {

struct sandbox_with_samples : sandbox {
    sandbox_with_samples() {
        put("log", conversation(log_lines(100)).original);
        put("line", log_lines(1, 2).front());
        succeeds(
            "mkdir samples; split -l1 log samples/; hufflow --train -o dict --dictionary-size=2K samples/*");
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(short_data, sandbox_with_samples)

BOOST_AUTO_TEST_CASE(training_is_repeatable_and_keeps_samples_private) {
    succeeds(
        "chmod 600 samples/ab; hufflow --train -ro again --dictionary-size=2K samples; cmp dict again; stat "
        "-c %a again",
        "600\n");
    succeeds("[ $(wc -c < dict) -le 2048 ]");
    fails("hufflow --train -o few samples/a[a-g]", "too few samples");
    fails("hufflow --train -o partial samples/* missing", "missing");
    fails("hufflow --train -fo log log samples/*", "same file");
    fails("hufflow --train -o dict samples/*", "already exists");
    fails("hufflow --train samples/*", "needs -o");
    fails("hufflow --train -o tiny --dictionary-size=100 samples/*", "1K to 4M");
    holds("again data dict line log samples");
}

BOOST_AUTO_TEST_CASE(every_action_takes_a_dictionary) {
    succeeds(R"(for shared in dict log; do
                    cp line copy; hufflow -fD $shared --rm copy
                    [ $(wc -c < copy.hfl) -lt $(hufflow < line | wc -c) ]
                    hufflow -tD $shared copy.hfl
                    for how in '' --recover --range=0:; do hufflow -dcD $shared $how copy.hfl | cmp - line; done
                done)");
    for (const std::string how : {"-d", "-t", "-d --recover", "-d --range=0:"}) {
        fails("hufflow copy.hfl " + how, "needs a dictionary");
        fails("hufflow copy.hfl -D dict " + how, "another dictionary");
    }
    fails("head -c 500 dict > cut; hufflow -D cut line", "cut: corrupt data");
    fails("hufflow -D missing line", "missing: cannot open");
    fails("hufflow -D dict --compat=1.1 line", "release 1.2");
    fails("hufflow -c --message --huffman-only line", "release 1.2");
}

BOOST_AUTO_TEST_CASE(the_dictionary_in_use_is_never_lost) {
    succeeds("cp dict before");
    fails("hufflow -D dict --rm dict", "dictionary in use");
    fails("hufflow -D dict -fo ./dict line", "dictionary in use");
    succeeds("cmp dict before");
}

BOOST_AUTO_TEST_CASE(a_message_is_bare) {
    succeeds("printf hi | hufflow --message | wc -c; : | hufflow --message | hufflow -d --message", "8\n");
    succeeds(
        R"(cp line copy; hufflow --message -D dict --rm copy; [ $(wc -c < copy.hfl) -lt $(($(wc -c < line) / 2)) ]
                hufflow -t --message -D dict copy.hfl; hufflow -d --message -D dict copy.hfl; cmp copy line)");
    fails("hufflow -t --message copy.hfl", "needs a dictionary");
    fails("head -c -1 copy.hfl | hufflow -d --message -D dict", "damaged");
    fails("hufflow -t --message -D dict --max-size=5 copy.hfl", "--max-size");
    fails("hufflow --message data", "too long for a message");
    succeeds("hufflow --message --block-size=1M < data | hufflow -d --message | cmp - data");
    fails("hufflow --message -c line log", "cannot be told apart");
    fails("hufflow --message -l copy.hfl", "cannot be used with");
}

BOOST_AUTO_TEST_CASE(a_flushed_log_serves_every_reader) {
    const conversation sent(log_lines(20'000), {.block_size = 1 << 16});
    put("long", sent.original);
    put("long.hfl", sent.compressed);
    succeeds(
        R"(for how in -T1 -T3 --recover; do hufflow -dc $how long.hfl | cmp - long; cat long.hfl | hufflow -d $how | cmp - long; done
                hufflow -d --range=1000000: long.hfl | cmp - <(tail -c +1000001 long))");
    fails("head -c -500 long.hfl | hufflow -t", "truncated");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
