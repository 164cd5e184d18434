// Each kernel's loops on columns of numbers against the scalar one's, with just the margins that they are
// due.
#include "kernels/common.hpp"

#include <algorithm>
#include <cfenv>

namespace hufflow::test {
namespace {

using kernels::numbers::loops;
using kernels::numbers::number;
using kernels::numbers::scalar_loops;
using number_list = std::vector<number>;

/// An array and its margin, which holds all ones.
template <class Item>
class guarded_array {
public:
    guarded_array(const std::vector<Item>& items, edge guarded)
        : memory_(items.size() * sizeof(Item) + kernels::numbers::margin, guarded) {
        std::fill(memory_.begin(), memory_.end(), 0xFF);
        std::ranges::copy(items, data());
    }

    Item* data() const { return reinterpret_cast<Item*>(memory_.begin()); }
    std::vector<Item> first(std::size_t count) const { return {data(), data() + count}; }

private:
    guarded_bytes memory_;
};

/// Numbers of up to `width` bits, with repeats, and one of the full width.
number_list column_of(dice& roll, std::size_t count, unsigned width) {
    number_list column(count);
    for (std::size_t i = 0; i < count; ++i) {
        for (const std::uint8_t byte : roll.bytes(8)) column[i] = column[i] << 8 | byte;
        column[i] >>= 63 - roll.below(width);
        if (i != 0 && roll.below(4) == 0) column[i] = column[i - 1];
    }
    column[roll.below(count)] = ~number{0} >> (64 - width);
    return column;
}

/// Calls `results(loops, edge, column, width)`, whose answer must not depend on the loops.
template <class Results>
void check_against_scalar(Results results) {
    for_each_kernel_and_edge([&](const kernels::kernel& kernel, edge guarded) {
        dice roll;
        for (unsigned width = 1; width <= 64; ++width) {
            for (const std::size_t count : {1 + roll.below(9), 60 + roll.below(24), 509 + roll.below(24)}) {
                const number_list column = column_of(roll, count, width);
                BOOST_TEST_REQUIRE((results(*kernel.number_loops, guarded, column, width) ==
                                    results(scalar_loops, guarded, column, width)),
                                   count << " numbers of " << width << " bits");
            }
        }
    });
}

number_list ranges_and_changes(const loops& kernel, edge guarded, const number_list& column, unsigned) {
    const std::size_t count = column.size();
    const guarded_array values(column, guarded);
    const kernels::numbers::range whole = kernel.survey(values.data(), count);
    number_list found{whole.least, whole.most, whole.varying_bits, kernel.greatest(values.data(), count)};
    for (const std::size_t step : {0U, 1U}) {
        const guarded_array positions(column, guarded);
        const guarded_array unlike(column, guarded);
        const std::size_t listed = kernel.list_unlike(values.data() + step, values.data(), step, count - step,
                                                      positions.data(), unlike.data());
        std::ranges::copy(positions.first(listed), std::back_inserter(found));
        std::ranges::copy(unlike.first(listed), std::back_inserter(found));
    }
    return found;
}

/// The tokens, their extra bits from the middle of a byte on, and the numbers that both give back.
auto tokens_and_back(const loops& kernel, edge guarded, const number_list& column, unsigned width) {
    const std::size_t count = column.size();
    const unsigned precision = width <= 8 ? width - 1 : width % (width <= 32 ? 4 : 3);
    const guarded_array residuals(column, guarded);
    const guarded_array tokens(byte_list(count), guarded);
    kernel.to_tokens(residuals.data(), count, precision, tokens.data());

    constexpr std::size_t start = 3;
    unsigned greatest = 0;
    const std::size_t end = start + kernel.count_extra_bits(tokens.data(), count, precision, greatest);
    const guarded_array bits(byte_list((end + 7) / 8), guarded);
    BOOST_TEST(kernel.put_extra_bits(residuals.data(), tokens.data(), count, precision, bits.data(), start) ==
               end);

    const guarded_array values(number_list(count), guarded);
    kernel.from_tokens(tokens.data(), count, greatest, {.precision = precision}, bits.data(), start,
                       values.data());
    BOOST_TEST((values.first(count) == column));
    kernel.from_tokens(tokens.data(), count, greatest, {7, 1000, precision, width % 2 == 0}, bits.data(),
                       start, values.data());
    return std::tuple(tokens.first(count), bits.first((end + 7) / 8), values.first(count));
}

/// The column as whole numbers of both signs and as floats, to floats and back.
auto floats_and_back(const loops& kernel, edge guarded, number_list column, unsigned width) {
    const std::size_t count = column.size();
    for (std::size_t i = 0; i < count; i += 3) column[i] = 0 - column[i];
    const kernels::numbers::decimal_form form{.digits = width % 23, .is_single = width % 3 == 0};
    const guarded_array floats(column, guarded);
    const guarded_array wholes(column, guarded);
    const guarded_array of_any_bits(column, guarded);
    kernel.to_wholes(floats.data(), count, form, of_any_bits.data());
    kernel.to_floats(floats.data(), count, form, floats.data());
    kernel.to_wholes(floats.data(), count, form, wholes.data());
    return std::tuple(floats.first(count), wholes.first(count), of_any_bits.first(count));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(surveys_agree) {
    check_against_scalar(ranges_and_changes);
}

BOOST_AUTO_TEST_CASE(tokens_and_floats_agree_in_any_rounding_mode_and_raise_nothing) {
    for (const int mode : {FE_DOWNWARD, FE_UPWARD, FE_TONEAREST}) {
        BOOST_REQUIRE(std::fesetround(mode) == 0);
        std::feclearexcept(FE_ALL_EXCEPT);
        check_against_scalar(tokens_and_back);
        check_against_scalar(floats_and_back);
        BOOST_TEST(std::fetestexcept(FE_ALL_EXCEPT) == 0);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
