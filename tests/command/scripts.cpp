// hflcat, hflgrep and hflless.
#include "sandbox.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

/// The folders `plain` and `packed` hold the same names and content, the second in all three formats.
/// `same ARG...` checks that grep in one and hflgrep in the other print the same, and exit alike.
constexpr const char* twin_folders = R"(
    mkdir -p plain/sub packed/sub
    add() { printf "$3" > "plain/$1"; printf "$3" | $2 > "packed/$1"; }
    add a cat 'one\ntwo\n-v\n'; add b gzip 'two\nthree\nTWO\n'; add sub/c.log hufflow 'four\ntwo\nfive\n'
    add empty hufflow ''
    same() {
        (cd plain; grep "$@" <<< two && echo 0 || echo $?) 2>&1 | sort > expected
        (cd packed; hflgrep "$@" <<< two && echo 0 || echo $?) 2>&1 | sort | diff - expected || echo "with $*"
    }
)";

constexpr const char* hostile_names = R"sh(
    names=('a b' $'new\nline' $'x\ntouch hit' '$(touch hit)' '`touch hit`' "';touch hit;'" '";touch hit;"'
           'a|e touch hit' 'a&b' 'back\slash\' '*' '-e' '%s' $'\377')
)sh";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(scripts, sandbox, *boost::unit_test::precondition(reads_gzip))

BOOST_AUTO_TEST_CASE(hflcat_takes_all_three_formats) {
    succeeds(R"(echo 1 > a; echo 2 | gzip > b.gz; echo 3 | hufflow > c.hfl; : > empty
                hflcat a b.gz empty c - < b.gz; cat b.gz c.hfl a | hflcat)",
             "1\n2\n3\n2\n2\n3\n1\n");
    fails("head -c -1 b.gz | hflcat", "truncated");
    fails("hflcat absent", "absent: cannot open");
}

BOOST_AUTO_TEST_CASE(hflgrep_does_what_grep_does, *boost::unit_test::label("slow")) {
    succeeds(std::string(twin_folders) + R"(
        same two; same two b; same two a b sub/c.log; same nothing a b; same two - b; same --label=in -H two
        same -h two a b; same -Hn two b; same -ic two a b empty; same -l two a b empty; same -L three a b empty
        same -e -v a b; same -- -v a; same -ve two -e one a b; same -netwo b; same two b -n; same -m1 -i two b
        same -1n two sub/c.log; same -A 1 two b; same --after=1 two b; same --max 1 --reg two --color=always a b
        same '' b; same -E 'o{2}|ee' b; same -f a b sub/c.log; same -f - a b; same --file=- a b; same -lZ two a b
        same two absent b; same -s two absent b; same -q two absent b; same -c two absent; same two sub b
        same -r two; same -rn two sub; same -r two b; same -r --include='*.log' two .; same --exclude b two a b
        same -d skip two sub b; same -d recurse -l two .; same --recur --exclude-dir=sub two
        same '\(' a b; same --bogus two a; same -e; same; same -V)");
}

BOOST_AUTO_TEST_CASE(hflgrep_reports_damage_but_not_its_own_early_stop) {
    succeeds("seq 300000 | hufflow > long.hfl; head -c -1 long.hfl > cut.hfl");
    succeeds("hflgrep -m1 1 long.hfl; trap '' PIPE; hflgrep -l 1 long.hfl; hflgrep -q 1 <(cat long.hfl)",
             "1\nlong.hfl\n");
    for (const std::string pattern : {"1", "nothing"}) {
        const outcome result = run("hflgrep -c " + pattern + " cut.hfl long.hfl");
        BOOST_TEST(result.status == 2);
        BOOST_TEST(contains(result.err, "cut.hfl: truncated"));
    }
}

BOOST_AUTO_TEST_CASE(names_stay_text) {
    succeeds(std::string(twin_folders) + hostile_names + R"(
        for name in "${names[@]}" -; do add "$name" gzip 'two\n'; done
        same two -- "${names[@]}"; same -r two; same -lZ two -- "${names[@]}"
        cd packed
        hflcat -- "${names[@]}" | uniq -c
        for name in "${names[@]}"; do hflless -- "$name"; done | uniq -c
        find .. -name hit)",
             "     14 two\n     14 two\n");
}

BOOST_AUTO_TEST_CASE(hflless_shows_the_content_on_a_terminal) {
    succeeds("echo first | hufflow > a.hfl; echo second | gzip > b.gz; hufflow < /dev/null > empty.hfl");
    succeeds("hflless a.hfl empty.hfl b.gz; hflless < b.gz", "first\nsecond\nsecond\n");
    const outcome result =
        run_on_terminal("TERM=xterm LESSHISTFILE=- timeout --foreground 20 hflless -EX a.hfl");
    BOOST_TEST(result.status == 0);
    BOOST_TEST(contains(result.out, "first"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
