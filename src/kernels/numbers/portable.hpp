// The table of loops that need no instruction by name. Each kernel compiles its own copy.
#pragma once

#include "kernels/numbers/arrays.hpp"
#include "kernels/numbers/floats.hpp"
#include "kernels/numbers/tokens.hpp"

namespace hufflow::kernels::numbers {

constexpr loops portable_loops = {
    .survey = survey,
    .greatest = greatest_of,
    .add = add,
    .subtract = subtract,
    .accumulate = accumulate,
    .look_up = look_up,
    .list_unlike = list_unlike,
    .to_residuals = to_residuals,
    .to_tokens = to_tokens,
    .put_extra_bits = put_extra_bits,
    .price = price,
    .set_prices = set_prices,
    .weigh = weigh,
    .count_extra_bits = count_extra_bits,
    .from_tokens = from_tokens,
    .to_wholes = to_wholes,
    .to_floats = to_floats,
    .load_field = load_field,
    .store_field = store_field,
};

}  // namespace hufflow::kernels::numbers
