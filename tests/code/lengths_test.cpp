// Optimal lengths, and the measures of a code.
#include "code/package_merge.hpp"
#include "common.hpp"
#include "support/samples.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <random>

namespace hufflow::test {
namespace {

constexpr std::uint64_t max_count = ~std::uint64_t{0};
constexpr std::uint64_t impossible = max_count / 2;

// Tries every length for every symbol. `room` is the unclaimed code space in units of 2^-limit.
std::uint64_t brute_force_cost(std::span<const std::uint64_t> counts, unsigned limit, std::uint64_t room) {
    if (counts.empty()) return 0;
    std::uint64_t best = impossible;
    for (unsigned length = 1; length <= limit; ++length) {
        const std::uint64_t claim = std::uint64_t{1} << (limit - length);
        if (claim > room) continue;
        best = std::min(best, counts[0] * length + brute_force_cost(counts.subspan(1), limit, room - claim));
    }
    return best;
}

// Reaches alphabets too large for brute force. Walking down the tree, each vacant node either
// takes the heaviest symbol left, or all of them split, which costs every symbol left one bit.
std::uint64_t dynamic_programming_cost(count_table counts, unsigned limit) {
    std::sort(counts.begin(), counts.end());
    const std::size_t n = counts.size();
    count_table lightest(n + 1);
    std::partial_sum(counts.begin(), counts.end(), lightest.begin() + 1);
    std::vector<count_table> cost(n + 1, count_table(n + 1, impossible));  // by symbols left, nodes vacant
    for (unsigned depth = 0; depth < limit; ++depth) {
        const std::vector<count_table> deeper = cost;
        cost[0][0] = 0;
        for (std::size_t left = 1; left <= n; ++left) {
            for (std::size_t vacant = 1; vacant <= left; ++vacant) {
                cost[left][vacant] = std::min(cost[left - 1][vacant - 1],
                                              lightest[left] + deeper[left][std::min(2 * vacant, left)]);
            }
        }
    }
    return lightest[n] + cost[n][2];
}

std::uint64_t heap_huffman_cost(const count_table& counts) {
    std::priority_queue heap(counts.begin(), counts.end(), std::greater<>{});
    std::uint64_t cost = 0;
    while (heap.size() > 1) {
        std::uint64_t sum = heap.top();
        heap.pop();
        sum += heap.top();
        heap.pop();
        heap.push(sum);
        cost += sum;
    }
    return cost;
}

// Spread over many magnitudes, so that limits bind, with ties among the small ones.
count_table random_counts(std::mt19937_64& random, std::size_t size, unsigned max_bits) {
    count_table counts(size);
    for (std::uint64_t& count : counts) {
        const std::uint64_t range = std::uint64_t{2} << (random() % max_bits);
        count = 1 + random() % range;
    }
    return counts;
}

unsigned least_limit(std::size_t symbols) {
    return static_cast<unsigned>(std::bit_width(symbols - 1));
}

unsigned longest(const length_table& lengths) {
    return *std::max_element(lengths.begin(), lengths.end());
}

std::uint64_t checked_cost(const count_table& counts, const length_table& lengths, unsigned limit) {
    BOOST_REQUIRE(check_lengths(lengths) == code_space::complete);
    BOOST_REQUIRE_LE(longest(lengths), limit);
    return cost_in_bits(counts, lengths);
}

BOOST_AUTO_TEST_SUITE(lengths)

BOOST_AUTO_TEST_CASE(textbook_cases_come_out_right) {
    struct example {
        count_table counts;
        std::uint64_t bits;
        double entropy;
    };
    for (const example& book :
         {example{{12, 18, 7, 15, 20}, 163, 2.2425}, example{{1, 1, 1, 3, 4}, 21, 2.0464},
          example{{45000, 13000, 12000, 16000, 9000, 5000}, 224000, 2.2199},
          example{{4, 18, 7, 22, 10, 35}, 224, 2.2770}, example{{1, 1, 2, 3}, 13, 1.8424},
          example{{15, 3, 4, 10, 1}, 63, 1.8754}}) {
        const length_table lengths = optimal_lengths(book.counts);
        const double mean =
            static_cast<double>(book.bits) / std::reduce(book.counts.begin(), book.counts.end(), 0.0);
        BOOST_CHECK_EQUAL(cost_in_bits(book.counts, lengths), book.bits);
        BOOST_CHECK_SMALL(entropy(book.counts) - book.entropy, 5e-5);
        BOOST_CHECK_SMALL(mean_length(book.counts, lengths) - mean, 1e-12);
        BOOST_CHECK_SMALL(efficiency(book.counts, lengths) - book.entropy / mean, 5e-5);
    }
}

BOOST_AUTO_TEST_CASE(small_alphabets_match_brute_force) {
    std::mt19937_64 random(1);
    for (unsigned round = 0; round < 300; ++round) {
        const unsigned size = 2 + round % 6;
        const count_table counts = random_counts(random, size, 1 + round % 11);
        const length_table unlimited = optimal_lengths(counts);
        for (unsigned limit = least_limit(size); limit < size; ++limit) {
            const std::uint64_t best = brute_force_cost(counts, limit, std::uint64_t{1} << limit);
            BOOST_REQUIRE_EQUAL(checked_cost(counts, optimal_lengths(counts, limit), limit), best);
            // The unlimited code is optimal, and no shallower code is as good.
            BOOST_REQUIRE_EQUAL(cost_in_bits(counts, unlimited) == best, longest(unlimited) <= limit);
        }
    }
}

BOOST_AUTO_TEST_CASE(larger_alphabets_match_dynamic_programming) {
    std::mt19937_64 random(2);
    for (std::size_t size = 2; size <= 300; size += 1 + size / 16) {
        const count_table counts = random_counts(random, size, 40);
        for (const unsigned limit : {least_limit(size), least_limit(size) + 1, 12U, 20U}) {
            BOOST_REQUIRE_EQUAL(checked_cost(counts, optimal_lengths(counts, limit), limit),
                                dynamic_programming_cost(counts, limit));
        }
    }
}

BOOST_AUTO_TEST_CASE(package_merge_is_optimal_whether_or_not_the_limit_binds) {
    constexpr unsigned limit = 12;
    std::mt19937_64 random(3);
    for (const std::size_t size : {2U, 3U, 4U, 5U, 9U, 13U, 100U, 255U, 256U}) {
        for (const unsigned max_bits : {1U, 6U, 18U}) {
            count_table counts = random_counts(random, size, max_bits);
            std::sort(counts.begin(), counts.end());
            const std::vector<std::uint32_t> weights(counts.begin(), counts.end());
            std::vector<std::uint32_t> scratch(code::package_merge_scratch_size(size, limit));
            length_table lengths(size);
            code::package_merge<std::uint32_t>(weights, limit, scratch, lengths);
            BOOST_REQUIRE(std::is_sorted(lengths.rbegin(), lengths.rend()));
            BOOST_REQUIRE_EQUAL(checked_cost(counts, lengths, limit),
                                dynamic_programming_cost(counts, limit));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_huge_alphabet_matches_a_heap) {
    std::mt19937_64 random(4);
    const count_table counts = random_counts(random, 1U << 17, 24);
    BOOST_CHECK_EQUAL(checked_cost(counts, optimal_lengths(counts), 64), heap_huffman_cost(counts));
    BOOST_CHECK(optimal_lengths(counts, 17) == length_table(counts.size(), 17));
}

BOOST_AUTO_TEST_CASE(fibonacci_counts_stay_within_every_limit) {
    const count_table counts = fibonacci(80);
    BOOST_CHECK_EQUAL(longest(optimal_lengths(counts)), 79U);
    for (unsigned limit = 7; limit <= 80; ++limit) {
        BOOST_REQUIRE_EQUAL(checked_cost(counts, optimal_lengths(counts, limit), limit),
                            dynamic_programming_cost(counts, limit));
    }
}

BOOST_AUTO_TEST_CASE(scaling_counts_up_to_and_past_a_64_bit_sum_changes_no_length) {
    std::mt19937_64 random(5);
    const count_table counts = random_counts(random, 200, 20);
    const std::uint64_t largest = *std::max_element(counts.begin(), counts.end());
    for (unsigned spare_bits = 0; spare_bits < 20; ++spare_bits) {
        count_table scaled = counts;
        for (std::uint64_t& count : scaled) count *= (max_count >> spare_bits) / largest;
        for (const unsigned limit : {8U, 12U, 255U}) {
            const length_table lengths = optimal_lengths(counts, limit);
            BOOST_REQUIRE(optimal_lengths(scaled, limit) == lengths);
            BOOST_REQUIRE_SMALL(efficiency(scaled, lengths) - efficiency(counts, lengths), 1e-12);
        }
    }
    BOOST_CHECK_EQUAL(longest(optimal_lengths(fibonacci(93))), 92U);
    BOOST_CHECK(optimal_lengths(count_table(4, max_count)) == length_table(4, 2));
}

BOOST_AUTO_TEST_CASE(cost_is_exact_or_refused) {
    const auto cost = [](const count_table& counts, const length_table& lengths) {
        return failure_of([&] { return cost_in_bits(counts, lengths); });
    };
    BOOST_CHECK_EQUAL(cost_in_bits(count_table{max_count - 2, 1}, length_table{1, 2}), max_count);
    BOOST_CHECK(cost({max_count - 1, 1}, {1, 2}) == errc::bad_parameter);
    BOOST_CHECK(cost({max_count / 2 + 1}, {2}) == errc::bad_parameter);
    BOOST_CHECK(cost({1, 1}, {1}) == errc::bad_parameter);
    BOOST_CHECK(cost({1, 1}, {1, 0}) == errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(one_symbol_gets_one_bit) {
    const count_table counts{0, 9, 0};
    const length_table lengths = optimal_lengths(counts);
    BOOST_CHECK((lengths == length_table{0, 1, 0}));
    BOOST_CHECK_EQUAL(cost_in_bits(counts, lengths), 9U);
    BOOST_CHECK(entropy(counts) == 0 && !std::signbit(entropy(counts)));
}

BOOST_AUTO_TEST_CASE(no_symbols_get_no_bits) {
    for (const count_table& counts : {count_table{}, count_table(3)}) {
        const length_table lengths = optimal_lengths(counts);
        BOOST_CHECK(lengths == length_table(counts.size()));
        BOOST_CHECK_EQUAL(entropy(counts), 0);
        BOOST_CHECK_EQUAL(mean_length(counts, lengths), 0);
        BOOST_CHECK_EQUAL(efficiency(counts, lengths), 1);
    }
}

BOOST_AUTO_TEST_CASE(ties_favour_the_lower_symbol) {
    BOOST_CHECK((optimal_lengths(count_table{5, 0, 5, 5}) == length_table{1, 0, 2, 2}));
}

BOOST_AUTO_TEST_CASE(a_limit_that_leaves_too_few_codewords_is_refused) {
    BOOST_CHECK(failure_of([] { return optimal_lengths(count_table(5, 1), 2); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([] { return optimal_lengths(count_table(1, 1), 0); }) == errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(bytes_are_counted_in_pieces_of_any_size) {
    const bytes data = noise(1001);
    byte_counts expected{};
    for (const std::byte value : data) ++expected[std::to_integer<std::size_t>(value)];
    for (std::size_t cut = 0; cut < 9; ++cut) {
        const std::span all(data);
        BOOST_CHECK(count_bytes(all.subspan(cut), count_bytes(all.first(cut))) == expected);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace hufflow::test
