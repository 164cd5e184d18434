// The table of loops for one instruction set.
#pragma once

#include "kernels/matches/greedy.hpp"
#include "kernels/matches/lazy.hpp"
#include "kernels/matches/restore.hpp"
#include "kernels/matches/survey.hpp"

namespace hufflow::kernels::matches {

/// `Steps` has no linkage, so neither has any loop that is made from it.
template <class Steps>
constexpr finder_table finders_with = {
    {find_greedy<Steps>, find_lazy<Steps, 1, 2, 2>, find_lazy<Steps, 4, 2, 16>, find_lazy<Steps, 8, 8, 32>}};

template <class Steps, const finder_table& Finders = finders_with<Steps>>
constexpr loops loops_with = {
    .find = &Finders,
    .pack = pack<Steps>,
    .survey_tokens = survey_tokens,
    .survey_extras = survey_extras,
    .restore = restore<Steps>,
};

}  // namespace hufflow::kernels::matches
