#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/cost.hpp"
#include "kernels/shared/hash.hpp"

namespace hufflow::kernels {

const kernel scalar_kernel = {
    .hash = xxh3,
    .count = scalar::count,
    .count_rare = scalar::count_rare,
    .estimate_cost = estimate_cost,
    .encode_rows = scalar::encode_rows,
    .decode_rows = scalar::decode_rows,
    .split = scalar::split,
    .merge = scalar::merge,
    .match_loops = &matches::scalar_loops,
    .record_loops = &records::scalar_loops,
    .number_loops = &numbers::scalar_loops,
    .line_loops = &lines::scalar_loops,
};

}  // namespace hufflow::kernels
