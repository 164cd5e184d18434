// What the lines transform must find, and that any bytes come back.
#include "lines/data.hpp"
#include "records/trips.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

block::settings at_level(int level) {
    return {.level = level, .given = {}};
}

block::settings only_lines(int level) {
    block::settings how = at_level(level);
    how.excluded.set().reset(static_cast<std::size_t>(transform_kind::lines));
    return how;
}

double size_as_lines(const std::string& text, const block::settings& how) {
    const coded_block coded = code_everywhere(to_bytes(text), how);
    BOOST_TEST((coded.transform == transform_kind::lines));
    return static_cast<double>(coded.payload.size());
}

double size_without_lines(const std::string& text, int level) {
    encoder codec({.level = level});
    codec.set(encoder_option::no_lines, 1);
    bytes out(compress_bound(text.size()));
    const std::size_t size = codec.compress(to_bytes(text), out);
    BOOST_TEST(codec.bytes_with(transform_kind::lines) == 0U);
    return static_cast<double>(size);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(texts)

BOOST_AUTO_TEST_CASE(tables_logs_and_json_gain_on_matches) {
    const std::string table = sales_table(1500);
    for (const int level : {4, 5, 7, 9})
        BOOST_TEST(size_as_lines(table, at_level(level)) < 0.65 * size_without_lines(table, level));
    for (const std::string& text : {server_log(1500), server_log(1500, 10), json_lines(1500)}) {
        for (const int level : {5, 8})
            BOOST_TEST(size_as_lines(text, at_level(level)) < 0.7 * size_without_lines(text, level));
        BOOST_TEST((code_everywhere(to_bytes(text)).transform == transform_kind::matches));
    }
}

BOOST_AUTO_TEST_CASE(a_table_costs_the_same_however_it_is_saved) {
    std::vector<table_style> styles(10);
    styles[0].line_end = "\r\n";
    styles[1].start = "\xEF\xBB\xBF";
    styles[2].start = "Sales by town\nExported on Monday,,,,,\n\n";
    styles[3].empty_row_spacing = styles[4].empty_row_spacing = 10;
    styles[4].empty_rows_have_cells = true;
    styles[5].quotes = true;
    styles[6].separator = '\t';
    styles[7].separator = '|';
    styles[8].separator = ';';
    styles[8].point = ',';
    styles[9] = {"\xEF\xBB\xBFSales\r\n", ';', ',', true, "\r\n", 25, true};
    for (const int level : {4, 6}) {
        const double clean = size_as_lines(sales_table(1000), at_level(level));
        for (const table_style& style : styles)
            BOOST_TEST(size_as_lines(sales_table(1000, style), at_level(level)) < 1.05 * clean);
    }
}

BOOST_AUTO_TEST_CASE(awkward_cells_come_back) {
    for (const std::string_view awkward : awkward_cells()) {
        // Once among whole numbers, often among decimals, and as a column of its own. The last newline is
        // missing.
        std::string table = "a,b,c,d";
        for (std::size_t row = 0; row < 200; ++row) {
            const std::string cell(awkward);
            table += '\n' + (row == 77 ? cell : std::to_string(row * row)) + ',';
            table += (row % 9 == 0 ? cell : std::to_string(row) + ".25") + ",x,";
            table += awkward.starts_with('\n') || awkward.find('\0') != std::string_view::npos ? "1" : cell;
        }
        BOOST_TEST_CONTEXT(awkward) {
            for (const int level : {4, 8}) code_everywhere(to_bytes(table), only_lines(level));
            if (awkward.find('\0') == std::string_view::npos) size_as_lines(table, only_lines(6));
        }
    }
}

BOOST_AUTO_TEST_CASE(spoilt_text_comes_back) {
    choices choose(1);
    std::size_t as_lines = 0;
    for (int turn = 0; turn < 120; ++turn)
        as_lines += code_everywhere(spoilt_text(choose, 200), only_lines(4 + turn % 6)).transform ==
                            transform_kind::lines
                        ? 1U
                        : 0U;
    BOOST_TEST(as_lines > 80U);
}

BOOST_AUTO_TEST_CASE(repeated_rows_are_left_to_matches) {
    std::string table;
    for (int copy = 0; copy < 20; ++copy) table += sales_table(200);
    BOOST_TEST((code_everywhere(to_bytes(table)).transform == transform_kind::matches));
}

BOOST_AUTO_TEST_CASE(older_readers_get_no_lines) {
    const block::settings how{.level = 6, .given = {}, .oldest_reader = block::release::v1_1};
    BOOST_TEST((code_everywhere(to_bytes(sales_table(300)), how).transform < transform_kind::numbers));
}

// Work that grew with the square of any of these would outlast the test's time limit.
BOOST_AUTO_TEST_CASE(extreme_shapes_come_back) {
    choices choose(2);
    std::string wide;
    for (std::size_t cell = 1; cell <= 19 * 100'000; ++cell)
        (wide += static_cast<char>('0' + choose.below(10))) += cell % 100'000 == 0 ? '\n' : ',';
    std::string one_line = wide.substr(0, 1 << 20);
    std::erase(one_line, '\n');
    std::string long_among_short = server_log(20000);
    long_among_short.insert(100, one_line, 0, 200'000);
    std::string all_new;
    for (std::size_t line = 0; line < 30000; ++line) {
        all_new += std::to_string(line) + ' ';
        for (int i = 0; i < 12; ++i) all_new += "abcdefgh 1"[choose.below(10)];
        all_new += '\n';
    }
    for (const std::string* text : {&wide, &one_line, &long_among_short, &all_new}) {
        const bytes original = to_bytes(*text);
        block::encoder coder;
        block::settings how = only_lines(5);
        how.excluded.reset(static_cast<std::size_t>(transform_kind::none));
        const block::encoded outcome = coder.encode(original, 0, how);
        BOOST_TEST_REQUIRE((outcome.payload_form == block::form::coded));
        bytes payload(outcome.payload_size);
        coder.write(payload);
        bytes restored(original.size());
        block::decoder().decode(block::form::coded, payload, 0, 0, restored);
        BOOST_TEST((restored == original));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
