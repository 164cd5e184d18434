#include "transform/stages/columns/decimals.hpp"

#include <algorithm>
#include <array>

namespace hufflow::transforms::columns {
namespace {

using kernels::numbers::decimal_form;
using kernels::numbers::max_float_digits;

constexpr std::size_t most_floats_tried = 32;

/// So many floats in a row that are no decimals end the search, which keeps it short on weights and noise.
constexpr std::size_t first_misses = 5;

/// One more digit for all the floats costs as much as one in so many being exceptions.
constexpr unsigned digits_per_exception = 12;

/// The fewest digits after the point with which the float comes back, but for an error in its last bit or
/// two.
std::optional<unsigned> digits_needed(number value, bool is_single) {
    const int exponent =
        is_single ? static_cast<int>(value >> 23 & 0xFF) - 127 : static_cast<int>(value >> 52 & 0x7FF) - 1023;
    // With more significant bits than these, any float would pass for a decimal.
    const int spare_bits = (is_single ? 20 : 46) - exponent;
    if (spare_bits < 0 || spare_bits > 120) return std::nullopt;
    const decimal_form form{std::min(static_cast<unsigned>(spare_bits) * 3 / 10, max_float_digits),
                            is_single};
    // The scalar loops need no margin, and are quicker on one value.
    number whole = 0;
    number back = 0;
    kernels::numbers::scalar_loops.to_wholes(&value, 1, form, &whole);
    kernels::numbers::scalar_loops.to_floats(&whole, 1, form, &back);
    if (is_single ? back != value : back - value + 2 > 4) return std::nullopt;

    unsigned digits = form.digits;
    for (auto rest = static_cast<std::int64_t>(whole); digits != 0 && rest % 10 == 0; rest /= 10) --digits;
    return digits;
}

}  // namespace

std::optional<decimal_form> find_decimals(number_span floats, bool is_single) {
    std::array<unsigned, max_float_digits + 1> needing{};
    std::size_t tried = 0;
    std::size_t decimals = 0;
    const std::size_t stride = (floats.size() + most_floats_tried - 1) / most_floats_tried;
    for (std::size_t i = 0; i < floats.size(); i += stride) {
        if (floats[i] == 0) continue;  // which suits any digits
        if (++tried > first_misses + 2 * decimals) return std::nullopt;
        if (const auto digits = digits_needed(floats[i], is_single)) {
            ++needing[*digits];
            ++decimals;
        }
    }
    if (3 * decimals <= 2 * tried) return std::nullopt;

    unsigned best = 0;
    std::size_t best_cost = SIZE_MAX;
    for (unsigned digits = 0; digits <= max_float_digits; ++digits) {
        decimals -= needing[digits];
        if (const std::size_t cost = digits * tried + digits_per_exception * decimals; cost < best_cost) {
            best_cost = cost;
            best = digits;
        }
    }
    return decimal_form{best, is_single};
}

void split_floats(const kernels::numbers::loops& loops, number_span floats, decimal_form form, number* wholes,
                  number* corrections) {
    loops.to_wholes(floats.data(), floats.size(), form, wholes);
    loops.to_floats(wholes, floats.size(), form, corrections);
    loops.subtract(floats.data(), corrections, floats.size(), corrections);
}

}  // namespace hufflow::transforms::columns
