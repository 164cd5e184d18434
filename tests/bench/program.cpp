// The benchmark as its user sees it: arguments and files in, reports and messages out.
#include "run.hpp"
#include "support/samples.hpp"
#include "text.hpp"

#include <hufflow/hufflow.hpp>

#define BOOST_BIND_GLOBAL_PLACEHOLDERS  // quiets a note from Boost 1.74's own JSON parser
#include <boost/property_tree/json_parser.hpp>
#include <boost/test/unit_test.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

namespace hufflow::bench {
namespace {

namespace fs = std::filesystem;
using words = std::vector<std::string>;
using boost::property_tree::ptree;

bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

/// A temporary folder with one file in it.
struct program {
    program() {
        BOOST_TEST_REQUIRE(mkdtemp(folder.data()) != nullptr);
        add_file("prose", prose);
    }
    program(const program&) = delete;
    program& operator=(const program&) = delete;
    ~program() {
        std::error_code ignored;
        fs::remove_all(folder, ignored);
    }

    void add_file(const std::string& name, const test::bytes& data) const {
        const fs::path path = fs::path(folder) / name;
        fs::create_directories(path.parent_path());
        std::ofstream(path, std::ios::binary)
            .write(reinterpret_cast<const char*>(data.data()), static_cast<std::streamsize>(data.size()));
    }

    /// Measures the folder once, and returns the exit status.
    int run_with(words arguments, bool on_terminal = false) {
        arguments.insert(arguments.end(), {"--repeats=1", folder});
        out = std::stringstream();
        err = std::stringstream();
        return run(arguments, {out, err, on_terminal});
    }

    std::vector<ptree> json_rows(words arguments) {
        arguments.emplace_back("--format=json");
        BOOST_TEST_REQUIRE(run_with(arguments) == 0, err.str());
        ptree document;
        read_json(out, document);
        BOOST_TEST(document.get<int>("repeats") == 1);
        std::vector<ptree> rows;
        for (const auto& [key, row] : document.get_child("results")) rows.push_back(row);
        return rows;
    }

    /// The values that a field takes, in order of first appearance.
    std::string values_of(const std::string& field, const words& arguments) {
        words values;
        std::set<std::string> seen;
        for (const ptree& row : json_rows(arguments)) {
            const auto value = row.get<std::string>(field);
            if (seen.insert(value).second) values.push_back(value);
        }
        return join(values, ",");
    }

    std::string folder = (fs::temp_directory_path() / "hufflow-bench-XXXXXX").string();
    test::bytes prose = test::text(20'000);
    std::stringstream out;
    std::stringstream err;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(whole_program, program)

BOOST_AUTO_TEST_CASE(the_table_shows_the_peers_and_says_how_hufflow_was_called) {
    BOOST_TEST(run_with({"--kernel=all"}) == 0);
    for (const char* part : {"hufflow::compress and", "prose, 20000 bytes", "hufflow scalar -1", "zlib -1",
                             "zlib -6", "x zlib-huff", "x zlib -6", "memcpy"}) {
        BOOST_TEST(contains(out.str(), part), part);
    }
    BOOST_TEST(err.str().empty());
}

BOOST_AUTO_TEST_CASE(settings_reach_the_library) {
    const test::bytes samples = test::walk(20'000, 2);
    add_file("prose", samples);
    const auto rows = json_rows({"-kscalar", "-l9", "-b4K", "--element-size=4", "--call=plain,reused",
                                 "-pnone", "--mode=oneshot,filters", "--summary"});
    BOOST_TEST(rows.size() == 4U);
    const std::size_t size = compress(samples, {.level = 9, .block_size = 4096, .element_size = 4}).size();
    for (const ptree& row : rows) BOOST_TEST(row.get<std::size_t>("compressed_bytes") == size);
    BOOST_TEST(kernel_name() == "scalar");
}

BOOST_AUTO_TEST_CASE(each_mode_varies_its_own_setting) {
    BOOST_TEST(values_of("write_size", {"-mfilters"}) == "65536,1");
    BOOST_TEST(values_of("message_size", {"-mmessages", "--limit=5K"}) == "100,1024,4096");
    BOOST_TEST(values_of("call", {"-mmessages", "--message-size=4K", "-pnone"}) == "plain,reused,filter");
    BOOST_TEST(values_of("block_size", {"-mblocks", "-pnone"}) ==
               "4096,8192,16384,32768,65536,131072,262144,524288,1048576,2097152,4194304");
    BOOST_TEST(values_of("label", {"-mthreads", "-T1,3", "-kscalar", "-l1"}) ==
               "hufflow scalar -1,hufflow scalar -1 -T3,memcpy,memcpy -T3");
}

BOOST_AUTO_TEST_CASE(each_folder_gets_a_mean) {
    add_file("inner/a", test::noise(1));
    add_file("inner/b", test::noise(300));
    fs::create_directory_symlink(folder, folder + "/inner/loop");
    BOOST_TEST(values_of("original_bytes", {"-pnone", folder + "/inner/b"}) == "20000,300,1,301,20301");
    BOOST_TEST(values_of("scope", {"-pnone"}) == "file,mean,all");
}

BOOST_AUTO_TEST_CASE(a_baseline_joins_the_peers_and_heads_the_ratios) {
    add_file("more", prose);
    BOOST_TEST(values_of("label", {"-kscalar", "-l1", "-pzlib:9,zlib-9", "--baseline=zlib:2"}) ==
               "hufflow scalar -1,zlib -2,zlib -9");
    const std::string copy = folder + ".csv";
    BOOST_TEST(run_with({"-pnone", "--baseline=zlib:2", "--size-baseline=zlib:9", "-fmarkdown", "--csv",
                         copy}) == 0);
    BOOST_TEST(contains(out.str(), "| Size x zlib -9 | Compress, MB/s | x zlib -2 |"));
    std::string heading;
    std::getline(std::ifstream(copy), heading);
    BOOST_TEST(contains(heading, ",compress_cpu_mb_s,"));
    fs::remove(copy);
}

BOOST_AUTO_TEST_CASE(odd_names_survive_every_format) {
    add_file("a,\"b\"\n\xff", prose);
    BOOST_TEST(values_of("file", {"-pnone"}) == R"(a,"b"\x0a\xff,prose,null)");
    BOOST_TEST(run_with({"-pnone", "-fcsv"}) == 0);
    BOOST_TEST(contains(out.str(), R"(,"a,""b""\x0a\xff",)"));
    BOOST_TEST(run_with({"-pnone"}) == 0);
    BOOST_TEST(contains(out.str(), R"(/a,"b"\x0a\xff, 20000 bytes)"));
}

BOOST_AUTO_TEST_CASE(csv_values_stand_under_their_headings) {
    BOOST_TEST(run_with({"-kscalar", "-l1", "-pzlib-huff", "-fcsv"}) == 0);
    std::vector<words> lines;
    for (std::string line; std::getline(out, line);) lines.push_back(split_at_commas(line));
    BOOST_TEST_REQUIRE(lines.size() == 5U);
    const auto cell = [&](std::size_t line, const char* heading) {
        return lines[line].at(
            static_cast<std::size_t>(std::ranges::find(lines[0], heading) - lines[0].begin()));
    };
    BOOST_TEST(cell(1, "kernel") == "scalar");
    BOOST_TEST(cell(1, "file") == "prose");
    BOOST_TEST(cell(1, "compress_vs_huff0").empty());
    BOOST_TEST(cell(2, "compress_vs_zlib_huff") == "1.0000");
    BOOST_TEST(cell(3, "scope") == "mean");
}

BOOST_AUTO_TEST_CASE(empty_and_long_files_get_a_note) {
    add_file("empty", {});
    BOOST_TEST(values_of("original_bytes", {"-pnone", "--limit=1K"}) == "1024");
    BOOST_TEST(contains(err.str(), "empty: empty, skipped"));
    BOOST_TEST(contains(err.str(), "prose: measuring the first 1 KiB"));

    fs::remove(folder + "/prose");
    BOOST_TEST(run_with({}) == 1);
    BOOST_TEST(out.str().empty());
}

BOOST_AUTO_TEST_CASE(an_unreadable_file_fails_the_run_but_does_not_stop_it) {
    BOOST_TEST(run_with({"-pnone", folder + "/absent"}) == 1);
    BOOST_TEST(contains(err.str(), "absent: No such file"));
    BOOST_TEST(contains(out.str(), "prose, 20000 bytes"));
}

BOOST_AUTO_TEST_CASE(a_wrong_value_gets_one_line_that_names_the_option) {
    for (const std::string wrong :
         {"--level=10", "--level=1,", "--block-size=5K", "--threads=-1", "--kernel=mmx", "--peers=rar",
          "--mode=x", "--call=x", "--format=xml", "--element-size=5", "--limit=2G", "--write-size=0",
          "--message-size=x", "--peers=zlib:10", "--baseline=rar", "--clock=sun", "--nonsense"}) {
        BOOST_TEST(run_with({wrong}) == 1, wrong);
        BOOST_TEST(contains(err.str(), wrong.substr(0, wrong.find('='))), err.str());
        BOOST_TEST(std::ranges::count(err.str(), '\n') == 1, wrong);
    }
}

BOOST_AUTO_TEST_CASE(progress_is_drawn_on_a_terminal_and_erased) {
    BOOST_TEST(run_with({"-pnone"}, true) == 0);
    BOOST_TEST(contains(err.str(), "] 1/1 prose"));
    BOOST_TEST(err.str().ends_with("    \r"));
    BOOST_TEST(run_with({"-pnone", "--quiet"}, true) == 0);
    BOOST_TEST(err.str().empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::bench
