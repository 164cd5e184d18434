// The kernels' functions on counts and code lengths.
#include "kernels/code_shapes.hpp"
#include "kernels/common.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hufflow::test {
namespace {

using kernels::byte_code;
using kernels::byte_counts;
using kernels::cost_estimate;
using kernels::kernel;

constexpr std::uint32_t largest_total = 1U << 22;

byte_counts counts_of(std::initializer_list<std::uint32_t> first) {
    byte_counts counts{};
    std::ranges::copy(first, counts.of);
    return counts;
}

void check_cost(const byte_counts& counts, const cost_estimate& expected, double tolerance_in_bits) {
    const std::uint32_t scalar_bits = kernels::scalar_kernel.estimate_cost(counts).bits;
    BOOST_TEST(std::abs(static_cast<double>(scalar_bits) - expected.bits) <= tolerance_in_bits);
    for_each_kernel_and_edge([&](const kernel& judge, edge) {
        const cost_estimate cost = judge.estimate_cost(counts);
        BOOST_TEST(cost.total == expected.total);
        BOOST_TEST(cost.distinct == expected.distinct);
        BOOST_TEST(cost.singles == expected.singles);
        BOOST_TEST(cost.bits == scalar_bits);
    });
}

void check_same_code(const byte_code& code, const byte_code& expected) {
    BOOST_TEST(code.symbol_count == expected.symbol_count);
    BOOST_TEST(code.longest == expected.longest);
    BOOST_TEST(std::ranges::equal(code.lengths.of, expected.lengths.of));
    BOOST_TEST(std::ranges::equal(code.rank_offset, expected.rank_offset));
    BOOST_TEST(std::ranges::equal(code.longer_from, expected.longer_from));
    const auto symbols = std::span(expected.symbols).first(expected.symbol_count);
    BOOST_TEST(std::ranges::equal(std::span(code.symbols).first(symbols.size()), symbols));
    BOOST_TEST(std::ranges::all_of(
        symbols, [&](std::uint8_t symbol) { return code.low_byte[symbol] == expected.low_byte[symbol]; }));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(counts_and_codes)

BOOST_AUTO_TEST_CASE(costs_that_are_known_exactly) {
    check_cost(counts_of({}), {0, 0, 0, 0}, 0);
    check_cost(counts_of({largest_total}), {largest_total, 1, 0, 0}, 0);
    check_cost(counts_of({4, 2, 1, 1}), {8, 4, 2, 14}, 0);
    check_cost(counts_of({largest_total / 2, largest_total / 2}), {largest_total, 2, 0, largest_total}, 0);
    // No code is shorter than a bit, whatever the entropy.
    check_cost(counts_of({1000, 4, 4}), {1008, 3, 0, 1016}, 0);
}

BOOST_AUTO_TEST_CASE(cost_is_close_to_the_entropy) {
    dice random;
    for (std::uint32_t limit = 2; limit <= largest_total / code::byte_values; limit *= 2) {
        byte_counts counts{};
        std::ranges::generate(counts.of, [&] { return random.below(limit + 1); });
        cost_estimate expected{.total = std::accumulate(std::begin(counts.of), std::end(counts.of), 0U),
                               .distinct = 0,
                               .singles = 0,
                               .bits = 0};
        double entropy = 0;
        for (const std::uint32_t count : counts.of) {
            if (count == 0) continue;
            ++expected.distinct;
            expected.singles += count == 1 ? 1 : 0;
            entropy += count * std::log2(static_cast<double>(expected.total) / count);
        }
        expected.bits = static_cast<std::uint32_t>(entropy);
        check_cost(counts, expected, 1 + 0.0006 * expected.total);
    }
}

BOOST_AUTO_TEST_CASE(codes_are_assigned_alike) {
    for (const named_code& shape : code_shapes()) {
        BOOST_TEST_CONTEXT(shape.name) {
            for_each_kernel_and_edge([&](const kernel& assigner, edge) {
                byte_code code = code_shapes().back().code;  // nothing of an earlier code may remain
                assigner.assign_code(shape.code.lengths, code);
                check_same_code(code, shape.code);
            });
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
