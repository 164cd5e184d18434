// --recover. tests/recovery has the kinds of damage; these are about what the user sees.
#include "sandbox.hpp"

#include <cerrno>
#include <system_error>

namespace hufflow::test {
namespace {

// Noise is stored, so block N starts at 12 + N * (12 + 65536) in bad.hfl. The second one is damaged.
class damaged_file : public sandbox {
public:
    damaged_file() {
        put("noise", noise(300'000));
        succeeds(R"(hufflow --block-size=64K noise -o bad.hfl
                    printf oops | dd of=bad.hfl bs=1 seek=70000 conv=notrunc status=none
                    { head -c 64K noise; head -c 64K /dev/zero; tail -c +131073 noise; } > expected)");
    }

    const std::string report = R"({"name": "bad.hfl", "lost": [
  {"offset": 65536, "size": 65536, "exact": true}
], "restored_size": 234464, "lost_size": 65536, "damaged": true}
)";
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(recovery, damaged_file)

BOOST_AUTO_TEST_CASE(the_output_and_the_input_are_kept_and_the_loss_is_listed) {
    const outcome result = run("hufflow -dq --recover --rm bad.hfl");
    BOOST_TEST(result.status == 1);
    BOOST_TEST(result.err ==
               "hufflow: bad.hfl: lost 65536 bytes at offset 65536\n"
               "hufflow: bad.hfl: restored 234464 bytes, with 1 range lost\n");
    succeeds("cmp bad expected");
    holds("bad bad.hfl data expected noise");
    fails("hufflow -d --recover bad.hfl", "already exists");
}

BOOST_AUTO_TEST_CASE(no_file_is_made_or_replaced_if_nothing_is_restored) {
    succeeds("cp noise junk.hfl; cp data junk");
    BOOST_TEST(run("hufflow -df --recover junk.hfl").status == 1);
    BOOST_TEST(run("hufflow -d --recover junk.hfl -o new").status == 1);
    succeeds("cmp junk data; test ! -e new");
}

BOOST_AUTO_TEST_CASE(the_status_is_0_if_nothing_is_lost) {
    succeeds("hufflow data; hufflow -d --recover --rm data.hfl -o copy; cmp copy data; test -e data.hfl");
    warns(R"(printf oops | dd of=data.hfl conv=notrunc status=none
             hufflow -dc --recover data.hfl | cmp - data)",
          "none of its data is lost");
}

BOOST_AUTO_TEST_CASE(json_goes_where_the_data_does_not) {
    const outcome to_file = run("hufflow -d --recover --json bad.hfl");
    BOOST_TEST((to_file.status == 1 && to_file.err.empty()));
    BOOST_TEST(to_file.out == report);
    BOOST_TEST(run("hufflow -t --recover --json bad.hfl").out == report);
    BOOST_TEST(run("hufflow -dc --recover --json bad.hfl > out").err == report);
    BOOST_TEST(run("hufflow -d --recover --json bad.hfl -o /dev/stdout | cat > piped").err == report);
    succeeds("cmp out expected; cmp piped expected");
    succeeds("hufflow < /dev/null | hufflow -t --recover --json",
             R"({"name": "-", "lost": [], "restored_size": 0, "lost_size": 0, "damaged": false})"
             "\n");
}

BOOST_AUTO_TEST_CASE(a_pipe_is_recovered_through_a_copy_that_leaves_no_trace) {
    const outcome result = run("head -c 200000 bad.hfl | TMPDIR=. hufflow -d --recover > out");
    BOOST_TEST(result.status == 1);
    BOOST_TEST(contains(result.err, "lost an unknown number of bytes at offset 196608; 65536 zeros"));
    succeeds("cmp -n 196608 out expected");
    holds("bad.hfl data expected noise out");
    fails("echo | TMPDIR=absent hufflow -d --recover", "cannot make a copy in absent");
}

BOOST_AUTO_TEST_CASE(a_sector_that_cannot_be_read_loses_its_block, *boost::unit_test::label("slow")) {
    succeeds("hufflow -f --block-size=64K noise -o bad.hfl");
    const auto failing_with = [](int code) {
        return "ON_pread64='[ ${2%-*} -gt 70000 ] || [ ${2#*-} -le 70000 ] || exit " + std::to_string(code) +
               "' hooked -df --recover --json bad.hfl";
    };
    for (const int code : {EIO, ENODATA, EBADMSG, EUCLEAN, EILSEQ}) {
        const outcome result = run(failing_with(code));
        BOOST_TEST(result.out == report);
        BOOST_TEST(
            contains(result.err, "cannot read at byte 69632: " + std::generic_category().message(code)));
        succeeds("cmp bad expected; rm bad");
    }
    fails(failing_with(ENOMEM), "cannot read");
    succeeds("test ! -e bad");
}

BOOST_AUTO_TEST_CASE(another_format_is_named_and_still_searched) {
    succeeds(R"(printf '\037\213\010' | cat - noise > other.gz)");
    for (const std::string line : {"hufflow -t --recover other.gz", "cat other.gz | hufflow -d --recover"}) {
        const outcome result = run(line);
        BOOST_TEST((result.status == 1 && result.out.empty()));
        BOOST_TEST(contains(result.err, "gzip format, which 'gzip -d' opens"));
    }
    succeeds(R"(hufflow data; head -c 3 other.gz | dd of=data.hfl conv=notrunc status=none
                hufflow -dc --recover data.hfl 2> /dev/null | cmp - data)");
}

BOOST_AUTO_TEST_CASE(an_ordinary_error_gives_both_offsets_and_advice) {
    const std::string words = "(stopped at byte 65536 of the original); -d --recover";
    for (const std::string flags : {"-d", "-t", "-dT1", "-tT4", "-d --range=64K:10"}) {
        fails("hufflow bad.hfl " + flags, "corrupt data at byte 65560");
        fails("hufflow bad.hfl " + flags, words);
    }
    fails("head -c 70000 bad.hfl | hufflow -t", words);
    fails("head -c 70000 bad.hfl > cut.hfl; hufflow -l cut.hfl", "--recover");
    fails("tail -c +2 bad.hfl | hufflow -d", "--recover");
}

BOOST_AUTO_TEST_CASE(it_needs_an_action_that_decodes_everything) {
    fails("hufflow --recover bad.hfl", "--recover works only");
    fails("hufflow -l --recover bad.hfl", "--recover works only");
    fails("hufflow -d --recover --range=0:1 bad.hfl", "cannot be used with");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
