#include "kernels/numbers/portable.hpp"

namespace hufflow::kernels::numbers {

constexpr loops avx2_loops = portable_loops;

}  // namespace hufflow::kernels::numbers
