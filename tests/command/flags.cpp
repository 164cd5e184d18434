// How flags are read, and that they reach the library.
#include "sandbox.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

namespace hufflow::test {

BOOST_FIXTURE_TEST_SUITE(flags, sandbox)

BOOST_AUTO_TEST_CASE(tuning_flags_reach_the_library, *boost::unit_test::label("slow")) {
    const auto gives = [&](const std::string& flags, const params& expected) {
        put("expected", compress(data, expected));
        succeeds("hufflow -c data " + flags + " | cmp - expected");
    };
    gives("", {});
    for (int level = min_level; level <= 4; ++level) gives('-' + std::to_string(level), {.level = level});
    gives("-5", {.level = 5, .block_size = 1 << 20});
    gives("-6", {.level = 6, .block_size = 1 << 20});
    gives("-7", {.level = 7, .block_size = 1 << 20});
    gives("-8", {.level = 8, .block_size = 1 << 20});
    gives("--block-size=256K -7", {.level = 7});
    gives("-9 --fast", {.level = 1});
    gives("-1 --best", {.level = 9, .block_size = 4 << 20});
    gives("-k1T10", {.level = 1});
    gives("-T 1 --threads=0", {});
    gives("--block-size=4096", {.block_size = 4096});
    gives("--block-size 64k", {.block_size = 64 << 10});
    gives("--block-size=4MiB", {.block_size = 4 << 20});
    gives("--element-size=4", {.element_size = 4});
    gives("--element-size=3", {.element_size = 3});
}

BOOST_AUTO_TEST_CASE(later_settings_reach_the_library, *boost::unit_test::label("slow")) {
    const auto gives = [&](const std::string& flags, encoder_option option, std::uint64_t value) {
        encoder codec({.level = 7});
        codec.set(option, value);
        bytes expected(compress_bound(data.size()));
        expected.resize(codec.compress(data, expected));
        put("expected", expected);
        succeeds("hufflow -7c data " + flags + " | cmp - expected; hufflow -dc expected | cmp - data");
    };
    gives("--huffman-only", encoder_option::huffman_only, 1);
    gives("--compat=1.0 --block-size=256K", encoder_option::compat, 100);
    gives("--compat 1.1 --block-size=256K", encoder_option::compat, 101);
    gives("--no-lines --block-size=256K", encoder_option::no_lines, 1);
    gives("--record-size=12 --block-size=256K", encoder_option::record_size, 12);
    gives("--row-size=1K --block-size=256K", encoder_option::row_size, 1024);
}

BOOST_AUTO_TEST_CASE(no_name_is_accepted) {
    succeeds(
        "hufflow -2 data; for flags in '-2 -n' -2n -n2 '-2 --no-name'; do hufflow -c $flags data | cmp - "
        "data.hfl; done");
    succeeds("hufflow -dnc data.hfl | cmp - data");
}

BOOST_AUTO_TEST_CASE(the_abbreviations_of_earlier_releases_still_work) {
    succeeds(
        "hufflow --h | grep -q Usage; mkdir tree; cp data tree; hufflow --re tree; hufflow -t --rec tree");
    succeeds("test -e tree/data.hfl");
    succeeds(
        "for flag in --c --comp --n --hu --ro=0 --recor=0; do hufflow $flag <data | hufflow -d | cmp - data; "
        "done");
}

BOOST_AUTO_TEST_CASE(flags_combine_as_in_gzip) {
    succeeds("hufflow data -ff -S .x; hufflow data.x -dcS.x | cmp - data");
    succeeds("hufflow -d --compress --to-stdout data | hufflow -z --uncompress | cmp - data");
    succeeds("hufflow -td data.x; hufflow -dt data.x; hufflow -vq --test data.x");
    succeeds("hufflow --keep --rm data --output=packed");
    holds("data data.x packed");
    warns("hufflow -tv packed", "packed: OK");
    warns("hufflow -v data", "data: 976.6 KiB -> ");
}

BOOST_AUTO_TEST_CASE(a_value_is_not_taken_for_a_flag) {
    succeeds("hufflow data -o -10.hfl; hufflow data -S -2024");
    succeeds("hufflow data -S -z; hufflow -kS -d data; hufflow data --suffix --rm; hufflow data --suf -c");
    succeeds("hufflow -S -- data; hufflow -dcS -z data-z | cmp - data; hufflow data -o -f");
    succeeds("cp data ./-S; cp data ./-19; hufflow --rm -- -S -19");
    holds("-10.hfl -19.hfl -S.hfl -f data data-- data--rm data-2024 data-c data-d data-z");
}

BOOST_AUTO_TEST_CASE(a_wrong_flag_or_value_is_named) {
    for (const std::string flag : {"--bogus", "-x", "-0", "-19", "-k19c"})
        fails("hufflow data " + flag, flag);
    for (const std::string value : {"3000", "2K", "8M", "4KK", "K", "-4K", "18014398509481988K"}) {
        fails("hufflow data --block-size=" + value, '\'' + value + "' for --block-size");
    }
    for (const std::string value : {"5", ":5", "1:2:3", "1:-2", "0x1:1", "18446744073709551616:1"}) {
        fails("hufflow -d data --range=" + value, '\'' + value + "' for --range");
    }
    fails("hufflow data -T257", "'257' for --threads");
    for (const std::string value : {"-1", "1.5", "1s", "2147483648"}) {
        fails("hufflow data --flush-timeout=" + value, '\'' + value + "' for --flush-timeout");
    }
    fails("hufflow data -T -1", "--threads");
    fails("hufflow data --element-size=5", "'5' for --element-size");
    fails("hufflow data --record-size=5M", "'5M' for --record-size");
    fails("hufflow data --row-size -1", "'-1' for --row-size");
    fails("hufflow data -S ''", "--suffix");
    fails("hufflow data -S a/b", "--suffix");
    fails("hufflow data -o", "--output");
    fails("hufflow data -o ''", "--output");
    fails("hufflow data --rm=no", "--rm");
    fails("hufflow data data -o x", "--output takes one input");
    fails("hufflow data -c -o x", "--output cannot be used with --stdout");
    fails("hufflow data --range=0:1", "--range works only");
    fails("hufflow data --json", "--json works only");
    fails("hufflow data -l --dot", "--dot works only");
    fails("hufflow data data --analyze", "--analyze takes one input");
    holds("data");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
