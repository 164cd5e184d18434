#pragma once

#include "kernels/shared/records/fields.hpp"
#include "kernels/shared/records/likeness.hpp"
#include "kernels/shared/records/sparse.hpp"
#include "kernels/shared/records/transpose.hpp"

namespace hufflow::kernels::records {

/// All the loops, made from one instruction set's steps.
template <class Isa>
inline constexpr loops vector_loops = {
    .deal = deal<Isa>,
    .collect = collect<Isa>,
    .predict = predict<Isa>,
    .restore = restore<Isa>,
    .sift = sift<Isa>,
    .unsift = unsift<Isa>,
    .price_plane = likeness<Isa>::price_plane,
    .price_lag = likeness<Isa>::price_lag,
    .sum_distances = likeness<Isa>::sum_distances,
    .scout_lags = likeness<Isa>::scout_lags,
};

}  // namespace hufflow::kernels::records
