#include "kernels/neon/neon.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/cost.hpp"
#include "kernels/shared/hash.hpp"
#include "kernels/shared/vector_planes.hpp"

namespace hufflow::kernels {

const kernel neon_kernel = {
    .hash = xxh3,
    .count = scalar::count,  // vectors beat it only if they can compress bytes
    .count_rare = neon::count_rare,
    .estimate_cost = estimate_cost,
    .encode_rows = neon::encode_rows,
    .decode_rows = neon::decode_rows,
    .split = split_planes<neon::width>,
    .merge = merge_planes<neon::width>,
    .match_loops = &matches::neon_loops,
    .record_loops = &records::neon_loops,
    .number_loops = &numbers::scalar_loops,
    .line_loops = &lines::neon_loops,
};

}  // namespace hufflow::kernels
