// A low end for the size of a flat array's planes. Detection's own estimate errs high: its sample has seams,
// which make a constant plane cost a bit for each byte, and it knows nothing of runs.
#pragma once

#include "transform/elements/layout.hpp"

namespace hufflow::transforms::elements {

/// In bits. 0 for a block so short that a plan is as quick as this estimate.
std::uint64_t low_end(const kernels::kernel& kernel, byte_span block, const layout& tried);

}  // namespace hufflow::transforms::elements
