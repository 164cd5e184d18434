// Payloads of numbers and lines from the document, from a random script, and broken in each way.
#include "lines/data.hpp"
#include "lines/scripts.hpp"
#include "records/trips.hpp"
#include "support/frame_builder.hpp"

#include <boost/test/unit_test.hpp>

#include <fstream>
#include <set>
#include <sstream>

namespace hufflow::test {
namespace {

std::string from_hex(const std::string& digits) {
    std::string out;
    std::istringstream in(digits);
    for (unsigned value = 0; in >> std::hex >> value;) out += static_cast<char>(value);
    return out;
}

/// The bytes at the start of each line of the listing after `introduction`.
bytes listing_after(std::string_view introduction) {
    std::ifstream document(HUFFLOW_FORMAT_DOCUMENT);
    std::string line;
    while (std::getline(document, line) && !line.starts_with(introduction)) continue;
    while (std::getline(document, line) && line != "```") continue;
    std::string out;
    while (std::getline(document, line) && line != "```") out += from_hex(line.substr(0, line.find("  ")));
    return to_bytes(out);
}

struct broken_script {
    std::string_view complaint;
    std::string script;
    std::string text{};
    std::string tokens{};
    std::string extra_bits{};
};

void expect_failure(const std::string& header, std::size_t size, const broken_script& broken,
                    errc reason = errc::corrupt) {
    const std::vector<std::string> pools = {from_hex(broken.script), from_hex(broken.extra_bits), broken.text,
                                            from_hex(broken.tokens)};
    const bytes payload = payload_of_pools(from_hex(header), pools);
    BOOST_TEST((judge_payload(payload, size).error == reason), broken.complaint);
    const restored_block result = restore_everywhere(payload, size);
    BOOST_TEST((result.error == reason && result.message.find(broken.complaint) != std::string::npos),
               broken.complaint << ": " << result.message);
}

std::string repeated(const std::string& part, std::size_t count) {
    std::string out;
    while (count-- > 0) out += part;
    return out;
}

std::string as_varint(std::size_t value) {
    bytes field;
    append_varint(field, value);
    return {reinterpret_cast<const char*>(field.data()), field.size()};
}

verdict judge_lines(std::size_t lines, std::size_t size, const std::string& script, const std::string& text) {
    return judge_payload(payload_of_pools('\5' + as_varint(lines - 1), {script, "", text}), size);
}

/// `judge` must find `most` valid, and one more against `rule`.
template <class Judge>
void check_limit(std::size_t most, std::string_view rule, Judge judge) {
    BOOST_TEST_INFO_SCOPE(rule << " above " << most);
    BOOST_TEST(judge(most).broken_rule == "");
    BOOST_TEST(judge(most + 1).broken_rule == rule);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(payloads)

BOOST_AUTO_TEST_CASE(the_documents_examples_decode) {
    bytes numbers;
    for (const unsigned value : {1000U, 1010U, 1030U, 1020U}) put_number(numbers, value, 2);
    numbers.push_back(std::byte{'!'});
    BOOST_TEST(
        (restore_everywhere(listing_after("A payload for the 16-bit numbers"), numbers.size()).content ==
         numbers));
    const bytes lines = to_bytes("x=1.5 ok\nx=-0.25 ok\n#");
    BOOST_TEST(
        (restore_everywhere(listing_after("A payload for the three lines"), lines.size()).content == lines));
}

BOOST_AUTO_TEST_CASE(any_valid_script_decodes) {
    choices choose(1);
    std::set<std::size_t> steps;
    std::set<std::size_t> string_kinds;
    for (int turn = 0; turn < 600; ++turn) {
        const scripted_block block =
            turn % 3 == 0 ? random_numbers_payload(choose) : random_lines_payload(choose);
        const restored_block result = restore_everywhere(block.payload, block.content.size());
        BOOST_TEST_REQUIRE((result.content == block.content), "turn " << turn << ": " << result.message);
        reference::block_outline outline;
        reference::decode_payload(block.payload, block.content.size(), outline);
        steps.merge(outline.steps);
        string_kinds.merge(outline.string_kinds);
    }
    BOOST_TEST(steps.size() == 9U);
    BOOST_TEST(string_kinds.size() == 6U);
}

BOOST_AUTO_TEST_CASE(a_spoilt_script_fails_alike_everywhere) {
    choices choose(2);
    std::size_t failures = 0;
    for (int turn = 0; turn < 1500; ++turn) {
        scripted_block block = turn % 3 == 0 ? random_numbers_payload(choose) : random_lines_payload(choose);
        const std::size_t reach = std::min<std::size_t>(block.payload.size() - 1, 100);
        block.payload[1 + choose.below(reach)] =
            static_cast<std::byte>(choose.below(choose.one_in(2) ? 10 : 256));
        failures += restore_everywhere(block.payload, block.content.size()).error ? 1U : 0U;
    }
    BOOST_TEST(failures > 700U);
}

BOOST_AUTO_TEST_CASE(each_rule_of_numbers_is_checked) {
    const std::string two_bytes = "04 00 00 00";
    const std::vector<broken_script> corrupt = {
        {"past the end of a pool", "00"},
        {"goes on after the last column", "00 00 00"},
        {"malformed number", "00 80 00"},
        {"malformed number", "00 FF FF FF FF FF FF FF FF FF 02"},
        {"has text", "00 00", "x"},
        {"wrong pool", "01 00 00 02"},
        {"past the end of a pool", "01 00 00 04"},
        {"past the end of a pool", "01 00 00 FF"},
        {"more than 64 bits", "01 00 00 03", "", "41 00", repeated("00 ", 8)},
        {"past their extra bits", "01 00 00 03", "", "06 05", "00"},
        {"not zero", "01 00 00 03", "", "02 00", "02"},
        {"count in a script is too large", "03 03"},
        {"out of range", "03 01 00 00 00 02"},
        {"out of range", "03 00 00 00"},
        {"beyond its column", "04 00 01 00 04 00 00"},
        {"beyond its column", "05 00 02 00 01 00 00"},
        {"too many digits", "06 17 00 00"},
        {"nested too deeply", repeated("06 00 ", 12) + "00 00"},
        {"was not kept", "08 00"},
    };
    for (const broken_script& broken : corrupt) expect_failure(two_bytes, 2, broken);
    expect_failure("04 01 00 00 00", 4, {"was not kept", "00 00 08 01"});
    expect_failure(two_bytes, 5000, {"too many values", "07 00 00 00 00"});
    expect_failure("04 07 01 03", 8, {"no whole record", "00 00"});
    expect_failure("04 02 00 02", 6, {"wider than the record", "00 00"});
    expect_failure("04 00 00 08", 2, {"unknown kind", "00 00"}, errc::unsupported);
    for (const char* script : {"09", "07 80 00 00 00", "01 20 00 03"})
        expect_failure(two_bytes, 2, {"unknown", script}, errc::unsupported);
}

BOOST_AUTO_TEST_CASE(each_rule_of_lines_is_checked) {
    const std::string one_line = "05 00";
    const std::string one_hole = "01 00 00 00 02 01 00 00 ";
    const std::vector<broken_script> corrupt = {
        {"count in a script is too large", "02"},
        {"out of range", "01 00 02"},
        {"too many values", "01 00 00 00 01"},
        {"count in a script is too large", "01 00 00 00 02 02"},
        {"out of range", "01 00 00 00 02 01 00 02"},
        {"end of the text pool", one_hole + "00", "\n\nab"},
        {"text pool goes on", one_hole + "00", "\n\nab\nc"},
        {"do not add up", one_hole + "00", "\n\na\n"},
        {"do not add up", one_hole + "00", "\n\nabc\n"},
        {"do not add up", one_hole + "04 02 01 00 00 00 00 00", "\n\nab\n"},
        {"count in a script is too large", one_hole + "04 FF 7F", "\n\n"},
        {"out of range", one_hole + "01 01 00 00 02", "\n\nab\n"},
        {"out of range", one_hole + "05 00 04", "\n\n"},
        {"too many digits", one_hole + "02 15 00 00 00", "\n\n"},
        {"count in a script is too large", one_hole + "02 01 02 00 00", "\n\n"},
        {"out of range", one_hole + "02 41 00 04 00 00", "\n\n"},
        {"more digits than its picture", one_hole + "03 00 01 00 14", "\n\nab\n"},
        {"too many places", one_hole + "03 00 04 00 00", "\n\nab\n"},
        {"too many places", one_hole + "03 01 FF FF 07 00 00", "\n\n" + std::string(17, 'a') + '\n'},
        {"too long", one_hole + "03 00 00 00 00", "\n\n" + std::string(33, 'a') + '\n'},
        {"nested too deeply", one_hole + repeated("05 00 00 ", 8) + "00", "\n\nab\n"},
    };
    for (const broken_script& broken : corrupt) expect_failure(one_line, 2, broken);
    expect_failure("05 03", 2, {"more newlines than bytes", "00"});
    // A thousand lines of a thousand empty holes would take a million steps for a thousand bytes.
    expect_failure("05 E7 07", 999,
                   {"too many values", "01 00 00 00 D0 0F 01 00 00", std::string(1001, '\n')});
    for (const char* column : {"06", "02 80", "03 03"})
        expect_failure(one_line, 2, {"unknown", one_hole + column, "\n\n"}, errc::unsupported);
}

BOOST_AUTO_TEST_CASE(the_budget_for_numbers_is_exact) {
    const auto check = [](std::size_t most, const std::string& script, std::size_t fields = 1) {
        const std::string header =
            std::string{'\4', static_cast<char>(fields - 1)} + std::string(1 + fields, '\0');
        check_limit(most, "the values exceed the budget", [&](std::size_t n) {
            return judge_payload(payload_of_pools(header, {from_hex(script), "", ""}), n * fields);
        });
    };
    // The budget is 2n + 4096, or 4n + 4096 with two fields. The comments count the values.
    check(4096, "07 00 00 00 00");                 // 3n
    check(4096, "06 00 06 00 00 00");              // 3n
    check(4097, "82 00 00 00");                    // 3n - 1, as it is kept
    check(4096, "03 01 00 00 02 00 00 00");        // 3n
    check(4094, "07 04 00 01 00 00 00 00 00 00");  // 3n + 2
    check(4094, "07 05 00 01 00 00 00 00 00 00");  // 3n + 2
    check(4096, "80 00 07 08 01 08 01", 2);        // 5n
}

BOOST_AUTO_TEST_CASE(the_budget_for_lines_is_exact) {
    // This takes 2n + 4. For empty lines, the budget is 2n + 4094. The comments count the column's values.
    const std::string one_hole = from_hex("01 00 00 00 02 01 00 00");
    const char* const rule = "the values exceed the budget";
    const auto check = [&](std::size_t most, const std::string& column, std::size_t line_size,
                           std::size_t strings) {
        check_limit(most, rule, [&](std::size_t n) {
            return judge_lines(n, n * (line_size + 1) - 1, one_hole + from_hex(column),
                               std::string(strings, '\n'));
        });
    };
    check(2045, "03 00 00 00 00", 0, 3);           // 2n
    check(2044, "01 01 00 00 00", 0, 3);           // 2n + 1
    check(1022, "05 00 00 03 00 00 00 00", 0, 3);  // 4n
    check(4090, "02 40 00 00 00 00", 1, 2);        // 3n, with a budget of 4n + 4094
    check_limit(2044, rule, [&](std::size_t n) {   // 2n + 2
        return judge_lines(n, n - 1, one_hole + '\4' + as_varint(n) + from_hex("01 00 00 00 00 00"),
                           "\n\n\n");
    });
}

BOOST_AUTO_TEST_CASE(the_limits_on_text_and_depth_are_exact) {
    const std::string one_hole = from_hex("01 00 00 00 02 01 00 00");
    const std::string no_hole = from_hex("01 00 00 00 00 00");
    check_limit(8187, "the nested lines exceed twice the budget", [&](std::size_t size) {
        return judge_lines(1, size, repeated(one_hole + '\4' + as_varint(size + 1), 5) + no_hole,
                           std::string(10, '\n') + std::string(size, 'x') + '\n');
    });
    check_limit(4090, "the pools exceed the budget", [&](std::size_t unused) {
        return judge_lines(2, 1, from_hex("02 00 00 00 00 00"), '\n' + std::string(unused, 'x') + '\n');
    });
    check_limit(max_block_size - 1, "a pool exceeds 2^22 bytes", [&](std::size_t size) {
        return judge_lines(1, size, no_hole, std::string(size, 'x') + '\n');
    });
    check_limit(8, "a column's nesting exceeds 8", [&](std::size_t nesting) {
        return judge_lines(1, 1, one_hole + from_hex(repeated("05 00 00 ", nesting - 1) + "00"), "\n\nx\n");
    });
    check_limit(8, "a column's nesting exceeds 8", [&](std::size_t nesting) {
        return judge_lines(1, 1, repeated(one_hole + "\4\2", nesting) + no_hole,
                           std::string(2 * nesting, '\n') + "x\n");
    });
    // The deepest column has deltas, but for one number those are empty.
    check_limit(12, "a column's depth exceeds 12", [&](std::size_t depth) {
        const std::string script = from_hex(repeated("06 00 ", depth - 1) + "02 00");
        return judge_payload(payload_of_pools(from_hex("04 00 00 00"), {script, "", ""}), 1);
    });
}

BOOST_AUTO_TEST_CASE(a_pool_of_matches_shares_the_blocks_limit_on_sections) {
    // Two empty lines. The text is 4000 literals of no sequences, most of them a template that is not used.
    const bytes text = to_bytes('\n' + std::string(3998, 'x') + '\n');
    check_limit(32, "too many sections", [&](std::size_t sections) {
        bytes payload = to_bytes(from_hex("05 01  03 06 00 00 A0 1F 01  00  00 02 00 00 00 00 00"));
        for (std::size_t i = 0; i < sections - 2; ++i)
            append(payload, section(stored_section, 1, view(text).subspan(i, 1)));
        append(payload, section(stored_section, 0, view(text).subspan(sections - 2)));
        return judge_payload(payload, 1);
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
