#include "entropy/standard_tables.hpp"

#include <algorithm>
#include <initializer_list>
#include <numeric>
#include <string_view>

namespace hufflow::entropy_coding {
namespace {

constexpr code::byte_lengths from_hex_digits(std::string_view digits) {
    code::byte_lengths lengths{};
    std::ranges::transform(digits, lengths.of, [](char digit) {
        return static_cast<std::uint8_t>(digit <= '9' ? digit - '0' : digit - 'A' + 10);
    });
    return lengths;
}

struct equal_lengths {
    unsigned values;
    std::uint8_t length;
};

constexpr code::byte_lengths from_ranges(std::initializer_list<equal_lengths> ranges) {
    code::byte_lengths lengths{};
    std::uint8_t* next = lengths.of;
    for (const equal_lengths range : ranges) next = std::fill_n(next, range.values, range.length);
    return lengths;
}

/// The lengths rise with the values. `counts` says how many have each length from 1 up.
constexpr code::byte_lengths rising(const std::array<unsigned, code::max_length>& counts) {
    code::byte_lengths lengths{};
    std::uint8_t* next = lengths.of;
    std::uint8_t length = 0;
    for (const unsigned count : counts) next = std::fill_n(next, count, ++length);
    return lengths;
}

constexpr bool is_complete(const code::byte_lengths& lengths) {
    unsigned space = 0;
    for (const std::uint8_t length : lengths.of) space += 1U << (code::max_length - length);
    return space == 1U << code::max_length;
}

}  // namespace

// The first two are fitted to the tokens and one-byte offsets of short text and binary files. The others suit
// small numbers: value v has the weight (1 + (v + 1/2) / s)^-4, for s = 1.5, 3, 6, 12, 24 and 48.
constexpr std::array<code::byte_lengths, 8> standard_tables = {
    from_hex_digits("C7A8C7A9C8A9C8AAC8CBC8BBCACCCBCBCACBCACBCACBCBCCCACBCBCBCBCBC697"
                    "566456755785678667966897789779A779A889B879A88AB989A88AB98AC85785"
                    "AAB8678567866887789778A879A879A889B98AA98AB98ACA8BCA8BCA9BBA5786"
                    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"),
    from_ranges({{1, 11}, {47, 7}, {48, 8}, {143, 9}, {9, 10}, {1, 11}, {6, 6}, {1, 4}}),
    rising({1, 1, 1, 0, 1, 1, 1, 1, 2, 2, 3, 242}),
    rising({1, 1, 0, 2, 0, 2, 2, 3, 2, 3, 4, 236}),
    rising({0, 2, 1, 2, 3, 3, 3, 4, 4, 5, 7, 222}),
    rising({0, 1, 2, 3, 4, 3, 5, 6, 8, 7, 11, 206}),
    rising({0, 0, 2, 4, 6, 8, 8, 10, 11, 14, 15, 178}),
    rising({0, 0, 0, 4, 9, 12, 14, 17, 19, 24, 27, 130}),
};
static_assert(std::ranges::all_of(standard_tables, is_complete));

standard_choice best_standard_table(const code::byte_counts& counts) {
    standard_choice best{0, UINT32_MAX};
    for (std::size_t number = 0; number < standard_tables.size(); ++number) {
        const std::uint32_t bits =
            std::inner_product(std::begin(counts.of), std::end(counts.of), standard_tables[number].of, 0U);
        if (bits < best.bits) best = {static_cast<std::uint8_t>(number), bits};
    }
    return best;
}

}  // namespace hufflow::entropy_coding
