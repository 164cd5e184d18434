#include "kernels/avx2/avx2.hpp"
#include "kernels/avx512/avx512.hpp"
#include "kernels/shared/cost.hpp"
#include "kernels/shared/vector_planes.hpp"

namespace hufflow::kernels {

const kernel avx512_kernel = {
    .hash = avx512::hash,
    .count = avx512::count,
    .count_rare = avx512::count_rare,
    .estimate_cost = estimate_cost,
    .encode_rows = avx512::encode_rows,
    .decode_rows = avx512::decode_rows,
    .split = split_planes<avx512::width>,
    .merge = merge_planes<avx512::width>,
    .match_loops = &matches::avx512_loops,
    .record_loops = &records::avx2_loops,
    .number_loops = &numbers::avx512_loops,
    .line_loops = &lines::avx512_loops,
    .assign_code = avx512::assign_code,
    .encode_four_lanes = avx2::encode_four_lanes,
    .finish_hash = avx512::finish_hash,
};

}  // namespace hufflow::kernels
