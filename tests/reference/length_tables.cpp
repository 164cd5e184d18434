// "Length tables" and "Standard tables" of docs/format.md.
#include "length_tables.hpp"

#include <algorithm>
#include <optional>

namespace hufflow::reference {
namespace {

/// Reads a token. If it gives no length, it is `1111`, and a run comes next.
std::optional<int> take_length(bit_reader& tokens, int previous) {
    if (tokens.take(1) == 0) return previous;
    if (tokens.take(1) == 0) return tokens.take(1) == 0 ? previous + 1 : previous - 1;
    if (tokens.take(1) == 0) return tokens.take(1) == 0 ? previous + 2 : previous - 2;
    if (tokens.take(1) == 0) return static_cast<int>(tokens.take(4));
    return std::nullopt;
}

std::size_t take_run(bit_reader& tokens) {
    std::size_t z = 0;
    while (tokens.take(1) == 0) require(++z <= 7, "a run has over 7 zeros");
    return (std::size_t{1} << z) + tokens.take(z);
}

}  // namespace

code assign_codes(const length_table& table) {
    code result;
    for (std::size_t value = 0; value < 256; ++value)
        if (table.lengths[value] != 0) result[table.lengths[value]].symbols.push_back(std::byte(value));
    for (std::size_t length = 2; length <= 12; ++length)
        result[length].first = 2 * (result[length - 1].first + result[length - 1].symbols.size());
    return result;
}

length_table table_of_digits(std::string_view digits) {
    length_table table;
    for (std::size_t value = 0; value < 256; ++value)
        table.lengths[value] =
            static_cast<std::uint8_t>(std::string_view("0123456789ABC").find(digits.at(value)));
    return table;
}

length_table standard_table(std::uint64_t number) {
    require(number <= 7, "the standard table's number", fault::unsupported);
    constexpr std::string_view digits =
        "C7A8C7A9C8A9C8AAC8CBC8BBCACCCBCBCACBCACBCACBCBCCCACBCBCBCBCBC697"
        "566456755785678667966897789779A779A889B879A88AB989A88AB98AC85785"
        "AAB8678567866887789778A879A879A889B98AA98AB98ACA8BCA8BCA9BBA5786"
        "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC";
    constexpr std::array<std::pair<std::size_t, std::uint8_t>, 8> from_value = {
        {{0, 11}, {1, 7}, {48, 8}, {96, 9}, {239, 10}, {248, 11}, {249, 6}, {255, 4}}};
    constexpr std::array<std::array<std::size_t, 12>, 6> with_length = {
        {{1, 1, 1, 0, 1, 1, 1, 1, 2, 2, 3, 242},
         {1, 1, 0, 2, 0, 2, 2, 3, 2, 3, 4, 236},
         {0, 2, 1, 2, 3, 3, 3, 4, 4, 5, 7, 222},
         {0, 1, 2, 3, 4, 3, 5, 6, 8, 7, 11, 206},
         {0, 0, 2, 4, 6, 8, 8, 10, 11, 14, 15, 178},
         {0, 0, 0, 4, 9, 12, 14, 17, 19, 24, 27, 130}}};

    if (number == 0) return table_of_digits(digits);
    length_table table;
    std::size_t value = 0;
    if (number == 1) {
        for (const auto& [first, length] : from_value)
            std::ranges::fill(std::span(table.lengths).subspan(first), length);
    } else {
        for (std::uint8_t length = 1; length <= 12; ++length) {
            for (std::size_t i = 0; i < with_length[number - 2][length - 1U]; ++i)
                table.lengths.at(value++) = length;
        }
    }
    return table;
}

length_table read_length_table(view input) {
    constexpr int one = 1 << 12;  // the sum is kept in units of 2^-12
    bit_reader tokens{{input, fault::corrupt}};
    length_table table;
    std::size_t value = 0;
    for (int previous = 8, sum = 0; sum < one;) {
        require(value <= 255, "the sum falls short of 1");
        if (const std::optional<int> length = take_length(tokens, previous)) {
            require(*length >= 1 && *length <= 12, "a length is out of range");
            table.lengths[value++] = static_cast<std::uint8_t>(*length);
            previous = *length;
            sum += one >> *length;
            require(sum <= one, "the sum passes 1");
        } else {
            value += take_run(tokens);
        }
    }
    require(tokens.held.value == 0, "a table ends with a one bit");
    table.size = input.size() - tokens.in.rest.size();
    return table;
}

length_table take_full_table(reader& in) {
    const length_table table = read_length_table(in.rest);
    in.take(table.size);
    require(std::ranges::count(table.lengths, 0) == 0, "a table leaves a value without a code");
    return table;
}

}  // namespace hufflow::reference
