// What the numbers transform must find, and bring back bit for bit.
#include "kernels/numbers/loops.hpp"
#include "lines/data.hpp"
#include "records/trips.hpp"

#include <boost/test/unit_test.hpp>

#include <cfenv>

namespace hufflow::test {
namespace {

constexpr std::size_t array_length = 12000;

/// Prices that move by up to 3 cents, which is under 3 bits each.
bytes moving_prices(std::size_t size, std::span<const std::uint64_t> specials = {}) {
    bytes out;
    choices choose(1);
    for (std::int64_t i = 0, cents = 40; i < std::int64_t{array_length}; ++i) {
        cents += static_cast<std::int64_t>(choose.below(7)) - 3;
        const bool is_special = !specials.empty() && i % 97 == 50;
        put_number(out, is_special ? specials[choose.below(specials.size())] : decimal_bits(cents, 2, size),
                   size);
    }
    return out;
}

double bits_each(const bytes& array, const block::settings& how = {}) {
    const coded_block coded = code_everywhere(array, how);
    BOOST_TEST((coded.transform == transform_kind::numbers));
    return 8.0 * static_cast<double>(coded.payload.size()) / array_length;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(arrays)

BOOST_AUTO_TEST_CASE(floats_that_were_decimals_cost_what_their_digits_do) {
    for (const std::size_t size : {4U, 8U}) {
        bytes prices = moving_prices(size);
        for (const int level : {4, 6}) BOOST_TEST(bits_each(prices, {.level = level, .given = {}}) < 3.2);
        prices.insert(prices.begin(), 3, std::byte{1});
        BOOST_TEST(bits_each(prices) < 3.2);
    }
}

BOOST_AUTO_TEST_CASE(the_formats_float_is_the_nearest) {
    choices choose(2);
    for (unsigned turn = 0; turn < 4000; ++turn) {
        const kernels::numbers::decimal_form form{turn % 23, turn % 2 == 0};
        const auto whole = static_cast<std::int64_t>(choose.size_up_to(form.is_single ? 1 << 20 : 1 << 30)) *
                           (turn % 3 == 0 ? -1 : 1);
        auto bits = static_cast<std::uint64_t>(whole);
        kernels::numbers::scalar_loops.to_floats(&bits, 1, form, &bits);
        BOOST_TEST_REQUIRE((form.is_single ? bits & 0xFFFFFFFF : bits) ==
                           decimal_bits(whole, static_cast<int>(form.digits), form.is_single ? 4 : 8));
    }
}

BOOST_AUTO_TEST_CASE(special_floats_come_back_in_every_rounding_mode) {
    // Quiet and signalling NaNs with payloads, -0, the infinities, subnormals and the greatest.
    const std::vector<std::uint64_t> doubles = {0x7FF8000000000123, 0xFFF0000000000001, 0x8000000000000000,
                                                0x7FF0000000000000, 0xFFF0000000000000, 1,
                                                0x800FFFFFFFFFFFFF, 0x7FEFFFFFFFFFFFFF};
    const std::vector<std::uint64_t> singles = {0x7FC00123, 0xFF800001, 0x80000000, 0x7F800000,
                                                0xFF800000, 1,          0x807FFFFF, 0x7F7FFFFF};
    std::string table;
    for (std::uint64_t i = 1; i < 400; ++i)
        table += std::to_string(i * 0x9E3779B97F4A7C15 >> 2) + ",a," + std::to_string(i * 100'000'000) + '\n';
    const std::array inputs = {std::pair(moving_prices(8, doubles), transform_kind::numbers),
                               std::pair(moving_prices(4, singles), transform_kind::numbers),
                               std::pair(to_bytes(table), transform_kind::lines)};
    for (const auto& [input, transform] : inputs) {
        const coded_block nearest = code_everywhere(input);
        BOOST_TEST((nearest.transform == transform));
        for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
            BOOST_TEST_REQUIRE(std::fesetround(mode) == 0);
            const bytes payload = code_everywhere(input).payload;
            std::fesetround(FE_TONEAREST);
            BOOST_TEST((payload == nearest.payload));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_common_factor_costs_nothing) {
    bytes times;
    choices choose(3);
    for (std::uint64_t i = 0, millis = 1'900'000'000'000; i < array_length; ++i)
        put_number(times, (millis += choose.below(32)) * 1'000'000, 8);
    BOOST_TEST(bits_each(times) < 5.3);
}

BOOST_AUTO_TEST_CASE(values_from_a_pool_cost_their_index) {
    for (const std::size_t size : {2U, 4U, 8U}) {
        constexpr std::size_t pool_size = 512;
        const bytes pool = noise(pool_size * size);
        bytes array;
        choices choose(4);
        while (array.size() < array_length * size) {
            const view value = view(pool).subspan(choose.below(pool_size) * size, size);
            array.insert(array.end(), value.begin(), value.end());
        }
        BOOST_TEST(bits_each(array) < 9.2 + 8.0 * static_cast<double>(pool.size()) / array_length);
    }
}

BOOST_AUTO_TEST_CASE(the_fields_of_records_are_columns) {
    bytes ticks(5);
    const bytes prices = moving_prices(8);
    choices choose(5);
    for (std::uint64_t i = 0, millis = 1'900'000'000'000; i < array_length; ++i) {
        put_number(ticks, (millis += choose.below(32)) * 1'000'000, 8);
        const view price = view(prices).subspan(static_cast<std::size_t>(8 * i), 8);
        ticks.insert(ticks.end(), price.begin(), price.end());
        put_number(ticks, 100 * choose.below(16), 4);
    }
    for (const int level : {4, 6})
        BOOST_TEST(bits_each(ticks, {.level = level, .given = {}}) < 5.3 + 3.2 + 4.2);
}

BOOST_AUTO_TEST_CASE(other_arrays_and_older_readers_are_left_alone) {
    for (const bytes& array : {weights(60000, 4), walk(60000, 2), noise(60000)})
        BOOST_TEST((code_everywhere(array).transform != transform_kind::numbers));
    BOOST_TEST(
        (code_everywhere(moving_prices(8), {.given = {}, .oldest_reader = block::release::v1_1}).transform <
         transform_kind::numbers));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
