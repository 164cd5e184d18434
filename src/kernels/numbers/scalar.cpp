#include "kernels/numbers/portable.hpp"

namespace hufflow::kernels::numbers {

constexpr loops scalar_loops = portable_loops;

}  // namespace hufflow::kernels::numbers
