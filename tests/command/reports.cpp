// What the command prints: listings, analyses, the progress bar, help and completions.
#include "sandbox.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

#include <cmath>

namespace hufflow::test {
namespace {

double json_number(const std::string& json, const std::string& key) {
    const std::size_t at = json.find('"' + key + "\": ");
    BOOST_REQUIRE_MESSAGE(at != std::string::npos, key << " is in " << json);
    return std::stod(json.substr(at + key.size() + 4));
}

bytes with_counts(const std::vector<std::size_t>& counts) {
    bytes result;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        result.insert(result.end(), counts[i], static_cast<std::byte>('a' + i));
    }
    return result;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(reports, sandbox)

BOOST_AUTO_TEST_CASE(a_listing_is_exact_from_a_file_and_a_pipe) {
    const auto size = static_cast<double>(2 * compress(data).size() + 512);
    succeeds("(hufflow -c data data; head -c 512 /dev/zero) > two.hfl");
    for (const std::string script : {"hufflow -l --json two.hfl", "cat two.hfl | hufflow -l --json"}) {
        const std::string json = run(script).out;
        BOOST_TEST(json_number(json, "compressed_size") == size);
        BOOST_TEST(json_number(json, "original_size") == 2e6);
        BOOST_TEST(std::abs(json_number(json, "ratio") - size / 2e6) < 1e-6);
        BOOST_TEST(json_number(json, "frames") == 2);
        BOOST_TEST(json_number(json, "blocks") == 8);
    }
    succeeds(
        "hufflow data; hufflow -l two.hfl data.hfl | awk '{ print $2, $4, $5, $6 }'",
        "original frames blocks name\n2000000 2 8 two.hfl\n1000000 1 4 data.hfl\n3000000 3 12 (total)\n");
    fails("head -c -1 data.hfl > cut.hfl; hufflow -l cut.hfl", "cut.hfl: ");
}

BOOST_AUTO_TEST_CASE(a_json_listing_stays_valid_around_failures) {
    const std::string entry = R"(  {"name": "e", "compressed_size": )" + std::to_string(compress({}).size()) +
                              R"(, "original_size": 0, "ratio": null, "frames": 1, "blocks": 0})";
    const outcome result = run("hufflow -o e; hufflow -l --json data e missing e data");
    BOOST_TEST(result.status == 1);
    BOOST_TEST(result.out == "[\n" + entry + ",\n" + entry + "\n]\n");
    BOOST_TEST(run("hufflow -l --json missing").out == "[\n]\n");
}

BOOST_AUTO_TEST_CASE(names_cannot_garble_the_terminal_or_the_json) {
    // An escape sequence, a line break, a C1 control, a right-to-left override and invalid UTF-8,
    // and then what needs no escape on a terminal.
    const std::string name = R"($'\e[2J\n\xc2\x9b\xe2\x80\xae\xff"\\\xc3\xa9\xf0\x9f\x8e\xb8')";
    const std::string shown = R"(\x1b[2J\x0a\xc2\x9b\xe2\x80\xae\xff"\)" + std::string("é🎸");
    const std::string quoted = R"("\u001b[2J\u000a\u009b\u202e\ufffd\"\\\u00e9\ud83c\udfb8")";
    fails("hufflow " + name, shown);
    fails("hufflow --x" + name, shown);
    warns("hufflow -v data -o " + name, shown);
    for (const std::string script : {"hufflow -l ", "hufflow --analyze "}) {
        BOOST_TEST(contains(run(script + name).out, shown));
        BOOST_TEST(contains(run(script + name + " --json").out, quoted));
    }
}

BOOST_AUTO_TEST_CASE(the_textbook_cases_come_out_right) {
    const auto check = [&](const std::vector<std::size_t>& counts, double bits, double entropy) {
        put("case", with_counts(counts));
        const std::string json = run("cat case | hufflow --analyze --json").out;
        BOOST_TEST(json_number(json, "coded_bits") == bits);
        BOOST_TEST(std::abs(json_number(json, "entropy") - entropy) < 0.00005);
    };
    check({12, 18, 7, 15, 20}, 163, 2.2425);
    check({1, 1, 1, 3, 4}, 21, 2.0464);
    check({45000, 13000, 12000, 16000, 9000, 5000}, 224000, 2.2199);
    check({4, 18, 7, 22, 10, 35}, 224, 2.2770);
    check({1, 1, 2, 3}, 13, 1.8424);
    check({15, 3, 4, 10, 1}, 63, 1.8754);
    check({7}, 7, 0);
    check({}, 0, 0);
}

BOOST_AUTO_TEST_CASE(an_analysis_shows_the_code_and_its_savings) {
    put("case", with_counts({4, 2, 1, 1}));
    succeeds("hufflow --analyze case | head -n -1", R"(case: 8 bytes, 4 distinct

byte  count   share  bits  code
 'a'      4   50.0%     1  0     ############################
 'b'      2   25.0%     2  10    ##############
 'c'      1   12.5%     3  110   #######
 'd'      1   12.5%     3  111   #######

entropy            1.7500 bits a symbol
mean code length   1.7500 bits a symbol
efficiency         100.0%
Huffman code       14 bits
8-bit code         64 bits; Huffman saves 78.1%
fixed-length code  16 bits, 2 a symbol; Huffman saves 12.5%
)");
    succeeds("hufflow --analyze | head -n 1", "standard input: 0 bytes, 0 distinct\n");
}

BOOST_AUTO_TEST_CASE(an_analysis_gives_the_size_that_the_same_options_reach) {
    const std::string json = run("hufflow --analyze --json -1 --block-size=4K data").out;
    BOOST_TEST(json_number(json, "original_size") == 1e6);
    BOOST_TEST(json_number(json, "compressed_size") ==
               static_cast<double>(compress(data, {.level = 1, .block_size = 4096}).size()));
}

BOOST_AUTO_TEST_CASE(the_transforms_are_shown) {
    bytes mixed;
    for (unsigned step = 0; step < 3 * 2048; ++step) {
        mixed.insert(mixed.end(), {static_cast<std::byte>(step), static_cast<std::byte>(step >> 8)});
    }
    const bytes rest = noise(4096);
    mixed.insert(mixed.end(), rest.begin(), rest.end());
    put("mixed", mixed);

    const std::string shares = "; transforms: elements 75.0%, none 25.0%\n";
    warns("hufflow -v3 --block-size=4K mixed", shares);
    warns("hufflow -tv mixed.hfl", "mixed.hfl: OK" + shares);
    warns("hufflow -dcv mixed.hfl", shares);
    BOOST_TEST(run("hufflow --analyze -3 --block-size=4K mixed").out.ends_with(shares));
    BOOST_TEST(contains(
        run("hufflow --analyze --json -3 --block-size=4K mixed").out,
        R"("transforms": {"lines": 0, "numbers": 0, "records": 0, "matches": 0, "elements": 12288, "none": 4096},)"));
}

BOOST_AUTO_TEST_CASE(the_tree_escapes_every_byte) {
    bytes all;
    for (int byte = 0; byte < 256; ++byte) all.push_back(static_cast<std::byte>(byte));
    put("all", all);
    const std::string dot = run("hufflow --analyze --dot all | tee tree").out;
    for (const std::string part :
         {R"(n [label="256"])", R"(n00000000 [label="0x00\n1\n00000000")", R"(n00100010 [label="'\"'\n)",
          R"(n01011100 [label="'\\'\n)", R"(n00100110 [label="'&amp;'\n)", R"(n11111111 [label="0xff\n)",
          R"(n011 -> n0110 [label=" 0"])"}) {
        BOOST_TEST(contains(dot, part), part);
    }
    succeeds(R"(grep -c -- '->' tree; tr -d ' -~\n' < tree)", "510\n");
}

BOOST_AUTO_TEST_CASE(the_progress_bar_shows_only_for_long_work_on_a_terminal,
                     *boost::unit_test::label("slow")) {
    const std::string slow = "export ON_readv='test $1 != 2 || sleep 1.1'\n";
    const std::string shown = run_on_terminal(slow + "hooked data").out;
    BOOST_TEST(shown.starts_with("\r[###"), shown);
    for (const std::string part : {"% ", " of 976.6 KiB ", "KiB/s ", " left"})
        BOOST_TEST(contains(shown, part));
    BOOST_TEST(shown.ends_with('\r' + std::string(79, ' ') + '\r'));

    const outcome silent = run_on_terminal(slow + R"(hooked -q data -o quiet &
                                                     hooked -c data | cat > piped &
                                                     hooked --analyze data | cat > analysis &
                                                     hooked data -o logged 2> log &
                                                     hufflow data -o quick
                                                     wait; cat log; cmp quiet logged; cmp piped quick)");
    BOOST_TEST(silent.status == 0);
    BOOST_TEST(silent.out == "");
}

BOOST_AUTO_TEST_CASE(every_flag_in_the_help_is_known_documented_and_completed) {
    succeeds(R"(source "$source/tools/hufflow/completion.bash"
                COMP_WORDS=(hufflow --) COMP_CWORD=1
                _hufflow hufflow -- hufflow
                hufflow --help | grep -o -- '--[a-z-]*' | sort -u > flags
                printf '%s\n' "${COMPREPLY[@]}" | diff - flags
                for flag in $(cat flags); do
                    grep -qF -- "${flag//-/\\-}" "$source/tools/hufflow/hufflow.1"
                    grep -qF -- $flag "$source/docs/command.md"
                    hufflow -V $flag 4096 2>&1 | grep unrecognised || true
                done)");
}

BOOST_AUTO_TEST_CASE(completion_offers_what_fits) {
    const auto offers = [&](const std::string& words, const std::string& expected) {
        succeeds("COMP_WORDS=(hufflow " + words + R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                 source "$source/tools/hufflow/completion.bash"
                 _hufflow hufflow "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
                 printf '%s\n' "${COMPREPLY[@]}" | sort -u | paste -sd,)",
                 expected + '\n');
    };
    succeeds("touch 'data 2.hfl' data.x; mkdir docs");
    offers("d", "data,data 2.hfl,data.x,docs");
    offers("-kd d", "data 2.hfl,docs");
    offers("-t --suffix = .x d", "data.x,docs");
    succeeds("touch old.gz old.txt");
    offers("--recompress o", "old.gz");
    offers("--block-size = 1", "128K,16K,1M");
    offers("--element-size =", "0,1,2,3,4,8");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
