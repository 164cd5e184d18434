// The code lengths that blocks use, against the toolkit's, which a brute force vouches for.
#include "code/byte_code.hpp"
#include "common.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace hufflow::test {
namespace {

using code::byte_values;

// Flat, geometric, Fibonacci and random counts, for every number of symbols, at random byte values.
std::vector<count_table> count_shapes() {
    std::mt19937 random;
    std::vector<count_table> shapes;
    const auto add = [&](count_table counts) {
        counts.resize(byte_values);
        std::ranges::shuffle(counts, random);
        shapes.push_back(counts);
    };
    for (std::size_t symbols = 2; symbols <= byte_values; ++symbols) {
        count_table counts(symbols, 1);
        add(counts);
        counts[0] = 1 << 22;
        add(counts);
        for (const double ratio : {0.5, 0.9, 0.99}) {
            for (std::size_t i = 0; i < symbols; ++i)
                counts[i] = 1 + static_cast<std::uint64_t>(40'000 * std::pow(ratio, i));
            add(counts);
        }
        std::ranges::generate(counts, [&] { return 1 + random() % (1U << random() % 15); });
        add(counts);
        if (symbols <= 32) add(fibonacci(symbols));
    }
    return shapes;
}

template <class Method>
length_table lengths_by(Method method, const count_table& counts) {
    code::byte_counts narrow{};
    std::ranges::transform(counts, narrow.of, [](std::uint64_t n) { return static_cast<std::uint32_t>(n); });
    const code::byte_lengths found = method(narrow);
    length_table lengths(std::begin(found.of), std::end(found.of));

    BOOST_TEST_REQUIRE((check_lengths(lengths) == code_space::complete));
    BOOST_TEST_REQUIRE(std::ranges::max(lengths) <= code::max_length);
    BOOST_TEST_REQUIRE(std::ranges::equal(counts, lengths, [](auto n, auto bits) { return !n == !bits; }));
    return lengths;
}

std::uint64_t least_cost(const count_table& counts) {
    return cost_in_bits(counts, optimal_lengths(counts, code::max_length));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(block_lengths)

BOOST_AUTO_TEST_CASE(optimal_ones_cost_the_least) {
    for (const count_table& counts : count_shapes())
        BOOST_TEST(cost_in_bits(counts, lengths_by(code::optimal_byte_lengths, counts)) ==
                   least_cost(counts));
}

BOOST_AUTO_TEST_CASE(celled_ones_cost_little_more) {
    double worst = 0;
    for (const count_table& counts : count_shapes()) {
        const length_table lengths = lengths_by(code::celled_byte_lengths, counts);
        const auto excess = static_cast<double>(cost_in_bits(counts, lengths) - least_cost(counts));
        worst = std::max(worst, excess / std::accumulate(counts.begin(), counts.end(), 0.0));
    }
    BOOST_TEST(worst < 0.1, worst << " more bits a symbol");
}

BOOST_AUTO_TEST_CASE(a_celled_codes_first_bits_tell_its_length, *boost::unit_test::label("slow")) {
    for (const count_table& counts : count_shapes()) {
        std::vector<unsigned> length_in_cell(1U << code::cell_bits);
        for (const codeword& word : canonical_codes(lengths_by(code::celled_byte_lengths, counts))) {
            if (word.length <= code::cell_bits) continue;
            unsigned& known = length_in_cell[word.bits >> (word.length - code::cell_bits)];
            BOOST_TEST_REQUIRE((known == 0 || known == word.length));
            known = word.length;
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
