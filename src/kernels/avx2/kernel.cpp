#include "kernels/avx2/avx2.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/cost.hpp"
#include "kernels/shared/hash.hpp"
#include "kernels/shared/vector_planes.hpp"

namespace hufflow::kernels {

const kernel avx2_kernel = {
    .hash = xxh3,
    .count = scalar::count,  // vectors beat it only if they can compress bytes
    .count_rare = avx2::count_rare,
    .estimate_cost = estimate_cost,
    .encode_rows = avx2::encode_rows,
    .decode_rows = avx2::decode_rows,
    .split = split_planes<avx2::width>,
    .merge = merge_planes<avx2::width>,
    .match_loops = &matches::avx2_loops,
    .record_loops = &records::avx2_loops,
    .number_loops = &numbers::avx2_loops,
    .line_loops = &lines::avx2_loops,
    .assign_code = avx2::assign_code,
    .encode_four_lanes = avx2::encode_four_lanes,
};

}  // namespace hufflow::kernels
