// Canonical codewords, the prefix check, and coding bit strings.
#include "common.hpp"
#include "support/samples.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <random>
#include <string>

namespace hufflow::test {
namespace {

using symbol_list = std::vector<std::uint32_t>;
using spellings = std::vector<std::string>;

std::vector<codeword> code_of(const spellings& words) {
    std::vector<codeword> code;
    for (const std::string& word : words) {
        code.push_back(
            {word.empty() ? 0 : std::stoull(word, nullptr, 2), static_cast<std::uint8_t>(word.size())});
    }
    return code;
}

std::string spell(std::uint64_t bits, unsigned length) {
    std::string digits;
    while (length-- > 0) digits += (bits >> length & 1) != 0 ? '1' : '0';
    return digits;
}

bit_string bits_of(const std::string& digits) {
    bit_string bits{bytes((digits.size() + 7) / 8), digits.size()};
    for (std::size_t i = 0; i < digits.size(); ++i) {
        if (digits[i] == '1') bits.bytes[i / 8] |= std::byte{0x80} >> (i % 8);
    }
    return bits;
}

// Decodes by comparing text, into `symbols`, and returns the fault that a decoder should report.
std::optional<errc> decode_text(const spellings& words, std::string digits, symbol_list& symbols) {
    while (!digits.empty()) {
        const auto word = std::find_if(words.begin(), words.end(), [&](const std::string& candidate) {
            return digits.starts_with(candidate) || candidate.starts_with(digits);
        });
        if (word == words.end()) return errc::corrupt;
        if (word->size() > digits.size()) return errc::truncated;
        symbols.push_back(static_cast<std::uint32_t>(word - words.begin()));
        digits.erase(0, word->size());
    }
    return std::nullopt;
}

// Every symbol, in many orders, so that codewords start at every bit of a word.
void check_round_trip(const count_table& counts, unsigned limit, unsigned repeats) {
    const std::vector<codeword> code = canonical_codes(optimal_lengths(counts, limit));
    symbol_list symbols(counts.size() * repeats);
    for (std::size_t i = 0; i < symbols.size(); ++i) symbols[i] = static_cast<std::uint32_t>(i / repeats);
    std::shuffle(symbols.begin(), symbols.end(), std::mt19937_64(1));
    std::string digits;
    for (const std::uint32_t symbol : symbols) digits += spell(code[symbol].bits, code[symbol].length);

    const prefix_coder coder(code);
    BOOST_CHECK(coder.encode(symbols) == bits_of(digits));
    BOOST_CHECK(coder.decode(bits_of(digits)) == symbols);
}

BOOST_AUTO_TEST_SUITE(codewords)

BOOST_AUTO_TEST_CASE(assignment_follows_the_example_of_rfc_1951) {
    BOOST_CHECK(canonical_codes(length_table{3, 3, 3, 3, 3, 2, 4, 4}) ==
                code_of({"010", "011", "100", "101", "110", "00", "1110", "1111"}));
    BOOST_CHECK(canonical_codes(length_table{2, 0, 1, 3, 3}) == code_of({"10", "", "0", "110", "111"}));
}

BOOST_AUTO_TEST_CASE(length_tables_are_classified) {
    BOOST_CHECK(check_lengths({}) == code_space::empty);
    BOOST_CHECK(check_lengths(length_table{0, 0}) == code_space::empty);
    BOOST_CHECK(check_lengths(length_table{1}) == code_space::incomplete);
    BOOST_CHECK(check_lengths(length_table{1, 255}) == code_space::incomplete);
    BOOST_CHECK(check_lengths(length_table(255, 8)) == code_space::incomplete);
    BOOST_CHECK(check_lengths(length_table(256, 8)) == code_space::complete);
    BOOST_CHECK(check_lengths(length_table(257, 8)) == code_space::oversubscribed);
    BOOST_CHECK(check_lengths(length_table{1, 1, 255}) == code_space::oversubscribed);
    BOOST_CHECK(check_lengths(optimal_lengths(fibonacci(93))) == code_space::complete);
}

BOOST_AUTO_TEST_CASE(impossible_and_overlong_codes_are_refused) {
    BOOST_CHECK(failure_of([] { return canonical_codes(length_table{1, 1, 1}); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([] { return canonical_codes(optimal_lengths(fibonacci(66))); }) ==
                errc::bad_parameter);
    BOOST_CHECK(failure_of([] { return prefix_coder(code_of({"0", "01"})); }) == errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(the_prefix_check_agrees_with_comparing_all_pairs) {
    spellings words;
    for (unsigned length = 1; length <= 3; ++length) {
        for (unsigned bits = 0; bits < 1U << length; ++bits) words.push_back(spell(bits, length));
    }
    const auto clash = [](const std::string& a, const std::string& b) {
        return a.starts_with(b) || b.starts_with(a);
    };
    for (const std::string& a : words) {
        for (const std::string& b : words) {
            for (const std::string& c : words) {
                BOOST_REQUIRE_EQUAL(is_prefix_code(code_of({a, "", b, c})),
                                    !clash(a, b) && !clash(a, c) && !clash(b, c));
            }
        }
    }
    BOOST_CHECK(!is_prefix_code(std::vector<codeword>{{0b100, 2}}));
    BOOST_CHECK(!is_prefix_code(std::vector<codeword>{{0, 65}}));
}

BOOST_AUTO_TEST_CASE(codewords_of_up_to_64_bits_round_trip) {
    check_round_trip(fibonacci(93), 64, 200);
}

BOOST_AUTO_TEST_CASE(alphabets_from_none_to_beyond_16_bits_round_trip) {
    for (const std::size_t size : {0U, 1U, 2U, 256U, 70000U}) check_round_trip(count_table(size, 1), 64, 2);
}

BOOST_AUTO_TEST_CASE(bytes_round_trip_at_the_predicted_cost) {
    const bytes data = text(10000);
    const byte_counts counts = count_bytes(data);
    const length_table lengths = optimal_lengths(counts);
    const prefix_coder coder(canonical_codes(lengths));
    const bit_string bits = coder.encode_bytes(data);
    BOOST_CHECK_EQUAL(bits.size, cost_in_bits(counts, lengths));
    BOOST_CHECK(coder.decode_bytes(bits) == data);
}

BOOST_AUTO_TEST_CASE(every_short_string_decodes_or_fails_as_it_should, *boost::unit_test::label("slow")) {
    // Neither canonical nor complete, with codewords on both sides of the lookup table's width.
    const spellings words{"11", "010", "0010", "100000000001", "1000000000001", "01100000000"};
    const prefix_coder coder(code_of(words));
    for (unsigned length = 0; length <= 13; ++length) {
        for (unsigned value = 0; value < 1U << length; ++value) {
            bit_string bits = bits_of(spell(value, length) + "111111111");  // the padding must be ignored
            bits.size = length;
            symbol_list expected;
            const std::optional<errc> fault = decode_text(words, spell(value, length), expected);
            BOOST_REQUIRE(failure_of([&] { return coder.decode(bits); }) == fault);
            if (!fault) BOOST_REQUIRE(coder.decode(bits) == expected);
        }
    }
}

BOOST_AUTO_TEST_CASE(calls_that_do_not_fit_the_code_are_refused) {
    const prefix_coder coder(code_of({"0", "", "1"}));
    BOOST_CHECK(failure_of([&] { return coder.encode(symbol_list{1}); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([&] { return coder.encode(symbol_list{3}); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([&] { return coder.decode({bytes(1), 9}); }) == errc::truncated);
    BOOST_CHECK(failure_of([] { return prefix_coder(code_of({})).decode(bits_of("0")); }) == errc::corrupt);
    const prefix_coder wide(canonical_codes(length_table(257, 9)));
    BOOST_CHECK(failure_of([&] { return wide.decode_bytes({}); }) == errc::bad_parameter);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace hufflow::test
