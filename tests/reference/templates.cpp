// "Templates" of docs/format.md.
#include "templates.hpp"

#include <algorithm>
#include <bit>

namespace hufflow::reference {
namespace {

std::string decimal_string(std::uint64_t number, std::size_t scale, std::size_t least, char point) {
    const bool is_negative = bits(number, 63, 63) == 1;
    std::string digits = std::to_string(is_negative ? 0 - number : number);
    while (digits.size() < scale + 1) digits.insert(digits.begin(), '0');
    std::string fraction = digits.substr(digits.size() - scale);
    while (fraction.size() > least && fraction.back() == '0') fraction.pop_back();

    std::string string(is_negative ? 1 : 0, '-');
    string += digits.substr(0, digits.size() - scale);
    if (!fraction.empty()) (string += point) += fraction;
    return string;
}

}  // namespace

string_column template_reader::lines(std::size_t n, std::uint64_t s, std::size_t nesting) {
    const template_set set = read_set(n, nesting);
    std::vector<std::size_t> taken(set.columns.size());
    std::uint64_t sum = n;
    string_column result;
    for (const std::uint64_t selector : set.selectors) {
        std::string& line = made_.emplace_back();
        const auto append = [&](std::string_view more) {
            sum += more.size();
            require(sum <= s, "the lines exceed their size");
            line += more;
        };
        const line_template& chosen = set.templates[selector];
        append(chosen.literals[0]);
        for (std::size_t hole = 0; hole < chosen.columns.size(); ++hole) {
            const std::size_t c = chosen.columns[hole];
            append(set.columns[c].at(taken[c]++));
            append(chosen.literals[hole + 1]);
        }
        result.emplace_back(line);
    }
    require(sum == s, "the lines fall short of their size");
    return result;
}

template_reader::template_set template_reader::read_set(std::size_t n, std::size_t nesting) {
    const std::uint64_t t = pools_.script_varint();
    require(t <= n, "there are more templates than lines");
    template_set set;
    set.selectors = numbers_.root_below(n, t, "a selector names no template");

    // Charging each template's literals at once keeps `h` within the budget, so it cannot wrap.
    const number_column holes = numbers_.root(t);
    std::size_t h = 0;
    for (const std::uint64_t count : holes) {
        pools_.charge(count);
        pools_.charge(1);
        h += count;
    }
    const std::uint64_t c = pools_.script_varint();
    require(c <= h, "there are more columns than holes");
    const number_column column_of_hole = numbers_.root_below(h, c, "a hole names no column");

    std::span<const std::uint64_t> later_holes = column_of_hole;
    for (const std::uint64_t count : holes) {
        const std::span<const std::uint64_t> own = later_holes.first(count);
        later_holes = later_holes.subspan(count);
        set.templates.push_back({{own.begin(), own.end()}, plain(count + 1)});
    }

    for (const std::uint64_t selector : set.selectors) ++set.templates[selector].uses;
    number_column strings_in_column(c);
    for (const line_template& each : set.templates)
        for (const std::uint64_t number : each.columns) strings_in_column[number] += each.uses;
    for (const std::uint64_t count : strings_in_column) set.columns.push_back(column(count, nesting));
    return set;
}

string_column template_reader::column(std::uint64_t n, std::size_t parent_nesting) {
    if (n == 0) return {};
    const std::size_t nesting = parent_nesting + 1;
    require(nesting <= 8, "a column's nesting exceeds 8");
    pools_.charge(n);
    const std::uint64_t kind = pools_.script_byte();
    require(kind <= 5, "the kind of a column of strings", fault::unsupported);
    outline_.string_kinds.insert(kind);
    if (kind == 0) return plain(n);
    if (kind == 1) return from_dictionary(n, nesting);
    if (kind == 2) return decimals(n);
    if (kind == 3) return picture(n);
    if (kind == 4) return nested_lines(n, nesting);
    return merge(n, nesting);
}

string_column template_reader::plain(std::uint64_t n) {
    string_column strings;
    while (strings.size() < n) strings.push_back(pools_.next_string());
    return strings;
}

string_column template_reader::from_dictionary(std::size_t n, std::size_t nesting) {
    const std::uint64_t k = pools_.script_varint();
    require(k <= n, "a dictionary exceeds its column");
    const string_column entries = column(k, nesting);
    string_column strings;
    for (const std::uint64_t j : numbers_.root_below(n, k, "an index exceeds its dictionary"))
        strings.push_back(entries[j]);
    return strings;
}

string_column template_reader::decimals(std::size_t n) {
    const std::uint64_t form = pools_.script_byte();
    require(bits(form, 7, 7) == 0, "the decimals' reserved bit", fault::unsupported);
    const std::uint64_t scale = bits(form, 0, 4);
    require(scale <= 20, "the scale exceeds 20");
    const char point = bits(form, 5, 5) == 1 ? ',' : '.';
    const number_column least =
        bits(form, 6, 6) == 1 ? numbers_.root(n) : number_column(n, pools_.script_varint());
    for (const std::uint64_t each : least) require(each <= scale, "the least digits exceed the scale");

    const number_column x = numbers_.root(n);
    string_column strings;
    for (std::size_t i = 0; i < n; ++i)
        strings.emplace_back(made_.emplace_back(decimal_string(x[i], scale, least[i], point)));
    return strings;
}

string_column template_reader::picture(std::size_t n) {
    constexpr std::array<std::string_view, 3> digit_sets = {"0123456789", "0123456789abcdef",
                                                            "0123456789ABCDEF"};
    const std::uint64_t which = pools_.script_byte();
    require(which <= 2, "the picture's digits", fault::unsupported);
    const std::string_view digits = digit_sets[which];
    const std::string_view text = pools_.next_string();
    require(text.size() <= 32, "a picture exceeds 32 bytes");
    const std::uint64_t places = pools_.script_varint();
    require(places >> text.size() == 0, "a place lies beyond its picture");
    require(std::popcount(places) <= (which == 0 ? 19 : 16), "a picture has too many places");

    string_column strings;
    for (std::uint64_t x : numbers_.root(n)) {
        std::string& string = made_.emplace_back(text);
        for (std::size_t i = text.size(); i-- > 0;) {
            if (bits(places, i, i) == 0) continue;
            string[i] = digits[x % digits.size()];
            x /= digits.size();
        }
        require(x == 0, "a number has more digits than its picture");
        strings.emplace_back(string);
    }
    return strings;
}

string_column template_reader::nested_lines(std::size_t n, std::size_t nesting) {
    const std::uint64_t s = pools_.script_varint();
    pools_.charge_text(s);
    return lines(n, s, nesting);
}

string_column template_reader::merge(std::size_t n, std::size_t nesting) {
    const number_column j = numbers_.root_below(n, 2, "a merge names a third column");
    const auto ones = static_cast<std::size_t>(std::ranges::count(j, 1U));
    std::array<string_column, 2> sides;
    sides[0] = column(n - ones, nesting);
    sides[1] = column(ones, nesting);

    std::array<std::size_t, 2> taken{};
    string_column strings;
    for (const std::uint64_t side : j) strings.push_back(sides[side][taken[side]++]);
    return strings;
}

}  // namespace hufflow::reference
