#include "lines/data.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

namespace hufflow::test {
namespace {

using namespace std::string_view_literals;

constexpr std::array towns = {"Oslo", "Lima", "Accra", "Hanoi", "Quito", "Perth", "Nuuk", "San Marino"};

std::string padded(std::size_t value, std::size_t digits) {
    const std::string text = std::to_string(value);
    return std::string(digits - text.size(), '0') + text;
}

std::string clock_time(std::size_t seconds) {
    return "2031-03-" + padded(1 + seconds / 86400 % 28, 2) + ' ' + padded(seconds / 3600 % 24, 2) + ':' +
           padded(seconds / 60 % 60, 2) + ':' + padded(seconds % 60, 2);
}

std::string hex_key(choices& choose) {
    std::string key;
    while (key.size() < 6) key += "0123456789abcdef"[choose.below(16)];
    return key;
}

std::string some_number(choices& choose, std::size_t limit) {
    return std::to_string(choose.below(limit));
}

}  // namespace

std::string sales_table(std::size_t rows, const table_style& style) {
    std::string out = style.start;
    const auto add_row = [&](std::initializer_list<std::string> cells) {
        for (const std::string& cell : cells)
            out += (style.quotes ? '"' + cell + '"' : cell) + style.separator;
        out.replace(out.size() - 1, 1, style.line_end);
    };
    add_row({"id", "time", "town", "price", "change", "key"});
    choices choose(1);
    for (std::size_t row = 1, seconds = 0; row <= rows; ++row) {
        seconds += choose.below(4);
        const std::size_t cents = 900 + choose.below(300);
        add_row({std::to_string(row), clock_time(seconds), towns.at(choose.below(towns.size())),
                 std::to_string(cents / 100) + style.point + padded(cents % 100, 2),
                 std::to_string(static_cast<int>(choose.below(40)) - 20), hex_key(choose)});
        if (style.empty_row_spacing != 0 && row % style.empty_row_spacing == 0)
            out += std::string(style.empty_rows_have_cells ? 5 : 0, style.separator) + style.line_end;
    }
    return out;
}

std::string server_log(std::size_t entries, std::size_t trace_spacing) {
    std::string out;
    choices choose(2);
    for (std::size_t entry = 1, millis = 0; entry <= entries; ++entry) {
        millis += choose.below(300);
        out += clock_time(millis / 1000) + ',' + padded(millis % 1000, 3);
        if (choose.one_in(3)) {
            out += " WARN slow reply from 10.0." + some_number(choose, 4) + '.';
            out += some_number(choose, 250) + " in " + towns.at(entry % 3) + '\n';
        } else {
            out += " INFO request " + std::to_string(70000 + entry) + " took " + some_number(choose, 90) +
                   "ms\n";
        }
        for (std::size_t depth = 0; trace_spacing != 0 && entry % trace_spacing == 0 && depth < 12; ++depth)
            out += std::string("\tat org.shop.") + towns.at(depth % 7) +
                   ".handle(Main.java:" + std::to_string(17 * depth) + ")\n";
    }
    return out;
}

std::string json_lines(std::size_t lines) {
    std::string out;
    choices choose(3);
    for (std::size_t line = 0, total = 0; line < lines; ++line) {
        total += choose.below(50);
        out += R"({"n":)" + std::to_string(line) + R"(,"town":")" + towns.at(choose.below(towns.size()));
        out += choose.one_in(5) ? R"(","note":"said \"no\"","ok":false)" : R"(","ok":true)";
        out += R"(,"sums":{"total":)" + std::to_string(total) + R"(,"last":[)" + some_number(choose, 9) +
               ",0.5]}}\n";
    }
    return out;
}

std::span<const std::string_view> awkward_cells() {
    static constexpr std::array cells = {"007"sv,
                                         "+1"sv,
                                         "-0.0"sv,
                                         "-0"sv,
                                         "1e5"sv,
                                         "1.50"sv,
                                         "1."sv,
                                         ".5"sv,
                                         "-"sv,
                                         "--1"sv,
                                         "1.2.3"sv,
                                         "1,5"sv,
                                         "00"sv,
                                         ""sv,
                                         "1234567890123456789012345678901234567890"sv,
                                         "9223372036854775807"sv,
                                         "9223372036854775808"sv,
                                         "-9223372036854775808"sv,
                                         "18446744073709551616"sv,
                                         "0.000000000000000000001"sv,
                                         "0.00000000000000000001"sv,
                                         "921999999999999999.9"sv,
                                         R"("never closed)"sv,
                                         R"("")"sv,
                                         R"("a,b")"sv,
                                         R"(\")"sv,
                                         R"(\\")"sv,
                                         "\0"sv,
                                         "1\0"sv,
                                         "\xFF\xC0"sv,
                                         "\xE2\x82"sv,
                                         "\r"sv,
                                         "\n"sv,
                                         "\n\n"sv,
                                         "   "sv,
                                         R"(a""a""a"")"sv,
                                         "NaN"sv,
                                         "ABCDEF"sv};
    return cells;
}

bytes spoilt_text(choices& choose, std::size_t most_lines) {
    const std::size_t lines = 40 + choose.below(most_lines);
    const std::size_t kind = choose.below(4);
    std::string text = kind == 0 ? server_log(lines, choose.below(30)) : json_lines(lines);
    if (kind >= 2)
        text = sales_table(lines, {.start = "",
                                   .separator = ",;\t|"[choose.below(4)],
                                   .point = ".,"[choose.below(2)],
                                   .quotes = choose.one_in(3)});
    for (std::size_t faults = choose.below(choose.one_in(4) ? lines : 8); faults != 0; --faults) {
        const std::size_t start =
            std::min(text.find_first_of(",;\t| :", choose.below(text.size())), text.size() - 1) + 1;
        const std::size_t end = choose.one_in(4) ? start : text.find_first_of(",;\t| \n", start);
        const std::string_view awkward = awkward_cells()[choose.below(awkward_cells().size())];
        text.replace(
            start, end - start,
            choose.one_in(8) ? std::string(1, static_cast<char>(choose.below(256))) : std::string(awkward));
    }
    return to_bytes(std::string_view(text).substr(choose.below(std::min<std::size_t>(text.size(), 50))));
}

std::uint64_t decimal_bits(std::int64_t whole, int digits, std::size_t size) {
    const std::string text = std::to_string(whole) + "e-" + std::to_string(digits);
    return size == 4 ? std::bit_cast<std::uint32_t>(std::strtof(text.c_str(), nullptr))
                     : std::bit_cast<std::uint64_t>(std::strtod(text.c_str(), nullptr));
}

void put_number(bytes& out, std::uint64_t value, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) out.push_back(static_cast<std::byte>(value >> 8 * i));
}

}  // namespace hufflow::test
