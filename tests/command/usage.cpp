// The command as users of gzip and zstd expect it to behave.
#include "sandbox.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

#include <csignal>

namespace hufflow::test {

BOOST_FIXTURE_TEST_SUITE(usage, sandbox)

BOOST_AUTO_TEST_CASE(files_round_trip_and_inputs_are_kept) {
    succeeds("hufflow data");
    holds("data data.hfl");
    succeeds("rm data; hufflow -d data.hfl; cmp data $original");
    holds("data data.hfl");
    succeeds(": > empty; hufflow --rm empty; hufflow -d --rm empty.hfl; wc -c < empty", "0\n");
    holds("data data.hfl empty");
}

BOOST_AUTO_TEST_CASE(it_is_a_filter) {
    succeeds("cat data | hufflow | hufflow -d | cmp - data");
    succeeds("hufflow - < data | hufflow -o - -d - | cmp - data");
    succeeds("echo middle | hufflow -c data - data | hufflow -d | cmp - <(cat data; echo middle; cat data)");
    succeeds(
        "tar -I hufflow -cf a.tar.hfl data; hufflow -t a.tar.hfl; tar -I hufflow -xOf a.tar.hfl | cmp - "
        "data");
    succeeds("(hufflow -c data; head -c 9000 /dev/zero) | hufflow -d | cmp - data");
}

BOOST_AUTO_TEST_CASE(the_version_names_the_kernel) {
    for (const std::string_view name : available_kernels()) {
        const std::string kernel(name);
        succeeds("HUFFLOW_KERNEL=" + kernel + " hufflow -V",
                 "hufflow " + std::string(version()) + " (" + kernel + " kernel)\n");
    }
    fails("HUFFLOW_KERNEL=abacus hufflow data data", "HUFFLOW_KERNEL");
    holds("data");
}

BOOST_AUTO_TEST_CASE(one_bad_file_does_not_stop_the_rest) {
    fails("cp data last; hufflow data missing last", "missing: cannot open: No such file");
    fails("head -c 5000 data.hfl > cut.hfl; rm last; hufflow -d cut.hfl last.hfl", "cut.hfl: truncated");
    succeeds("cmp last data");
    holds("cut.hfl data data.hfl last last.hfl");
}

BOOST_AUTO_TEST_CASE(the_suffix_decides_the_name) {
    fails("hufflow data; hufflow data.hfl", "already ends in .hfl");
    succeeds("hufflow -f data.hfl; hufflow -dc data.hfl.hfl | cmp - data.hfl");
    fails("mv data.hfl packed; hufflow -d packed", "is not named NAME.hfl");
    fails("mv packed .hfl; hufflow -d ./.hfl", "is not named NAME.hfl");
}

BOOST_AUTO_TEST_CASE(any_legal_name_works) {
    succeeds(R"(for name in -x --help ' a b ' $'line\nbreak' $'\xff\xfe' '*' $(printf %0251d 0); do
                    echo content > "./$name"
                    hufflow --rm -- "$name"
                    hufflow -d --rm -- "$name.hfl"
                    grep -qx content "./$name"
                    rm "./$name"
                done)");
    succeeds("hufflow data -o ./-.hfl; hufflow -d --rm -- -.hfl; cmp ./- data");
    fails("cp data $(printf %0255d 0); hufflow 0*", "name would be too long");
    succeeds("hufflow 0* -o $(printf %255s | tr ' ' x); hufflow -dc x* | cmp - data");
}

BOOST_AUTO_TEST_CASE(any_kind_of_input_works) {
    succeeds("mkfifo fifo; cat data > fifo & hufflow fifo; hufflow -dc fifo.hfl | cmp - data");
    succeeds("ln -s data link; hufflow link; hufflow -dc link.hfl | cmp - data");
    succeeds("ln data twin; hufflow --rm twin; hufflow -dc twin.hfl | cmp - data");
    succeeds("hufflow -c /proc/version | hufflow -d | cmp - <(cat /proc/version)");
    succeeds("hufflow -c /dev/null | hufflow -d | wc -c", "0\n");
    fails("mkdir folder; hufflow folder", "folder: is a directory; use -r");
}

BOOST_AUTO_TEST_CASE(a_character_device_is_read_only_on_request) {
    for (const std::string action : {"", "-d", "-t", "-l", "--analyze", "-r"}) {
        fails("ln -sf /dev/null device; hufflow device " + action, "device: is a character device");
    }
    holds("data device");
    succeeds("hufflow -f device; hufflow device -o packed; hufflow -c device | cmp - packed");
    holds("data device device.hfl packed");
}

BOOST_AUTO_TEST_CASE(recursion_takes_the_suitable_regular_files) {
    succeeds("mkdir -p top/deep; cp data top/a; cp data top/deep/.b; hufflow data -o top/c.hfl");
    warns("ln -s .. top/up; hufflow -r --rm top", "top/up: warning: skipped");
    succeeds("find top -type f | sort", "top/a.hfl\ntop/c.hfl\ntop/deep/.b.hfl\n");
    succeeds("echo plain > top/d; mkfifo top/e.hfl; hufflow -qrt top; hufflow -qrd --rm top/");
    succeeds("find top -type f | sort; cmp top/deep/.b data", "top/a\ntop/c\ntop/d\ntop/deep/.b\n");
    holds("data top");
}

BOOST_AUTO_TEST_CASE(other_formats_are_named_with_their_tool) {
    const auto named = [&](const std::string& format, const std::string& start) {
        const std::string words = format + " format, which '" + format + " -d' opens";
        fails("printf '" + start + "' > other; hufflow -d other", words);
        fails("cat other | hufflow -t", words);
        fails("hufflow -l other", words);
    };
    fails("gzip < data | hufflow -l", "gzip format, which 'gzip -d' opens");
    named("zstd", R"(\x28\xb5\x2f\xfd\x24\0)");
    named("xz", R"(\xfd7zXZ\0\0\x04)");
    named("bzip2", "BZh91AY&SY");
    named("lz4", R"(\x04\x22\x4d\x18\x64\x40)");
    fails("hufflow -dc data", "data: not hufflow data");
}

BOOST_AUTO_TEST_CASE(dcf_passes_other_data_through) {
    succeeds("hufflow data; hufflow -dcf data data.hfl | cmp - <(cat data data)");
    succeeds("printf x | hufflow -dcf; hufflow -dcf < /dev/null", "x");
    succeeds("for n in 1 2 3; do head -c $n data.hfl > start; hufflow -dcf < start | cmp - start; done");
    fails("head -c 4 data.hfl | hufflow -dcf", "truncated");
    fails("head -c 3 data.hfl | hufflow -dc", "truncated");
    fails("head -c 100 data.hfl | hufflow -dcf", "truncated");
    fails("cp data plain.hfl; hufflow -df plain.hfl", "not hufflow data");
}

BOOST_AUTO_TEST_CASE(compressed_data_stays_off_a_terminal) {
    for (const std::string script : {"hufflow", "hufflow -c data", "hufflow -d", "hufflow -l"}) {
        const outcome result = run_on_terminal(script);
        BOOST_TEST(result.status == 1);
        BOOST_TEST(contains(result.out, "a terminal; use -f"));
    }
    BOOST_TEST(run_on_terminal("echo text | hufflow -f").status == 0);
    BOOST_TEST(run_on_terminal("echo text | hufflow | hufflow -d").out == "text\r\n");
}

BOOST_AUTO_TEST_CASE(broken_standard_streams_are_noticed) {
    succeeds("hufflow data <&- >&- 2>&-; hufflow -dc data.hfl | cmp - data");
    succeeds("hufflow -vf data 2>&-; hufflow -dc data.hfl | cmp - data");
    fails("hufflow -o out <&-", "standard input: cannot read");
    for (const std::string flags : {"-c data", "-dc data.hfl", "-l data.hfl", "--analyze data", "-h", "-V"}) {
        fails("hufflow " + flags + " >&-", "cannot write to standard output");
        fails("hufflow " + flags + " > /dev/full", "No space left on device");
    }
    holds("data data.hfl");
}

BOOST_AUTO_TEST_CASE(a_reader_that_leaves_ends_it_quietly) {
    const outcome result = run("hufflow data; hufflow -dc data.hfl data.hfl data.hfl | true");
    BOOST_TEST(result.status == 128 + SIGPIPE);
    BOOST_TEST(result.err == "");
    fails("trap '' PIPE; cat data data data | hufflow > three; hufflow -dc three | true", "Broken pipe");
}

BOOST_AUTO_TEST_CASE(interrupted_and_non_blocking_calls_are_retried) {
    succeeds(R"(export ON_readv='exit $(($1 == 1 ? 4 : $1 == 2 ? 11 : 0))'  # EINTR, EAGAIN
                ON_write=$ON_readv hooked -c data | hufflow -d | cmp - data)");
}

BOOST_AUTO_TEST_CASE(a_flushed_message_comes_out_while_the_pipe_is_open) {
    encoder codec;
    const auto take_output = [&] {
        bytes taken;
        for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
            taken.insert(taken.end(), ready.begin(), ready.end());
            codec.consume(ready.size());
        }
        return taken;
    };
    codec.write(text(100'000));
    codec.flush();
    put("message", take_output());
    codec.finish();
    put("ending", take_output());
    succeeds(R"(mkfifo reply
                (cat message; timeout 20 head -c 100000 | wc -c > count; cat ending) < reply |
                    hufflow -dT2 > reply
                cat count)",
             "100000\n");
}

BOOST_AUTO_TEST_CASE(a_range_is_the_same_from_a_file_and_a_pipe) {
    succeeds("hufflow -c --block-size=64K data data > two.hfl; cat data data > two");
    succeeds(R"(for range in 0:0 0:1 65535:2 65536:65536 300000:600001 999990:20 1999999:5 2000000:1; do
                    dd if=two of=expected iflag=skip_bytes,count_bytes skip=${range%:*} count=${range#*:} bs=64K status=none
                    hufflow -d --range=$range two.hfl | cmp - expected
                    hufflow -d --range=$range < <(cat two.hfl) | cmp - expected
                done)");
    succeeds("hufflow -d --range=1M: two.hfl | cmp - two -i 0:1048576");
    succeeds("hufflow -d --range=5:18446744073709551615 two.hfl -o tail; cmp tail two -i 0:5");
    succeeds("(echo title; cat two.hfl) > mail; (read -r; hufflow -d --range=1000000:) < mail | cmp - data");
    fails("hufflow -d --range=2000001:1 two.hfl", "has only 2000000 bytes");
    fails("cat two.hfl | hufflow -d --range=2000001:1", "has only 2000000 bytes");
}

BOOST_AUTO_TEST_CASE(a_range_and_a_listing_leave_other_blocks_undecoded) {
    bytes damaged = compress(data);
    damaged[1000] ^= std::byte{1};
    put("damaged.hfl", damaged);
    fails("hufflow -t damaged.hfl", "corrupt");
    fails("hufflow -d --range=0:1 damaged.hfl", "corrupt");
    succeeds("hufflow -d --range=256K: damaged.hfl | cmp - data -i 0:262144");
    succeeds("hufflow -l damaged.hfl | grep -c ' 1000000 '", "1\n");
}

BOOST_AUTO_TEST_CASE(a_range_comes_from_a_file_that_has_no_index) {
    succeeds("hufflow data; head -c -2000 data.hfl > killed.hfl; (cat data.hfl; echo more) > trailed.hfl");
    for (const std::string name : {"killed.hfl", "trailed.hfl"}) {
        succeeds(
            "hufflow -d --range=300K:1K " + name + " -fo part; cmp -n 1K part data -i 0:300K; wc -c < part",
            "1024\n");
    }
    fails("hufflow -d --range=300K: killed.hfl -o rest", "truncated");
    holds("data data.hfl killed.hfl part trailed.hfl");
}

// The recipes are taken from the manual. The login ":" is this machine, reached without ssh.
BOOST_AUTO_TEST_CASE(the_gnu_parallel_recipes_leave_a_whole_result_or_none,
                     *boost::unit_test::label("slow")) {
    succeeds(R"(awk '/^```sh/ { part = "../recipe" ++n; next } /^```/ { part = "" } part { print > part }' \
                    "$source/docs/parallel.md"
                mkdir ../faulty
                printf '%s\n' '#!/bin/sh' '[ $PARALLEL_SEQ. = 2. ] && exit 1' "exec '$(type -P hufflow)' \"\$@\"" \
                    > ../faulty/hufflow
                chmod +x ../faulty/hufflow)");
    const std::string start = R"(export PARALLEL_HOME=$PWD/.. PARALLEL_SHELL=/bin/sh
                                 source ../recipe1; workers=3/: piece=400000; set +e +o pipefail
                                 )";
    const std::string both = start + "source ../recipe2 && source ../recipe3 && cmp restored big && ";
    succeeds(": > big; " + both + "rm big.hfl restored");
    succeeds("cp data big; " + both + "rm restored && hufflow -l big.hfl | awk 'NR == 2 { print $4 }'",
             "3\n");

    const std::string faulty = start + "PATH=$PWD/../faulty:$PATH; ";
    BOOST_TEST(run(faulty + "source ../recipe3").status == 1);
    BOOST_TEST(run("rm big.hfl; " + faulty + "source ../recipe2").status == 1);
    BOOST_TEST(run(start + "source ../recipe3").status == 1);
    holds("big data");
}

BOOST_AUTO_TEST_SUITE_END()

// Only `ctest -L large` and `test_command --run_test=large` run this.
BOOST_FIXTURE_TEST_SUITE(large, sandbox, *boost::unit_test::disabled())

BOOST_AUTO_TEST_CASE(a_stream_over_4_gib_round_trips_in_constant_memory) {
    const outcome result = run(R"(stream() { cat data; head -c 4G /dev/zero; cat data; }
                                  stream | hufflow -T2 | tee big.hfl | hufflow -dT2 | cmp - <(stream))");
    BOOST_TEST(result.status == 0);
    BOOST_TEST(result.peak_kib < 32 * 1024);
    succeeds("hufflow -l big.hfl | awk 'NR == 2 { print $2, $4, $5 }'", "4296967296 1 16392\n");
    succeeds("cat big.hfl | hufflow -l --json | grep -c 'original_size.: 4296967296,'", "1\n");
    succeeds("hufflow -d --range=4295967296: big.hfl | cmp - data");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
