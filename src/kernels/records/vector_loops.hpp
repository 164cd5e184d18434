#pragma once

#include "kernels/records/fields.hpp"
#include "kernels/records/likeness.hpp"
#include "kernels/records/marks.hpp"
#include "kernels/records/sparse.hpp"
#include "kernels/records/transpose.hpp"

namespace hufflow::kernels::records {

/// All the loops, made from one instruction set's steps.
template <class Isa>
inline constexpr loops vector_loops = {
    .transpose = transpose<Isa>,
    .untranspose = untranspose<Isa>,
    .predict = predict<Isa>,
    .restore = restore<Isa>,
    .compact = compact<Isa>,
    .count_marks = count_marks,
    .expand = expand<Isa>,
    .price_plane = likeness<Isa>::price_plane,
    .price_lag = likeness<Isa>::price_lag,
    .sum_distances = likeness<Isa>::sum_distances,
    .scout_lags = likeness<Isa>::scout_lags,
};

}  // namespace hufflow::kernels::records
