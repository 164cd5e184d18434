// Whether a block that looks like records may do better as a flat array. A ramp or a smooth signal is alike
// at many lags, so it can pass for records of almost any width.
#pragma once

#include "transform/transform.hpp"

namespace hufflow::transforms::elements {

/// The records have `width` bytes each, and take `rival_bits` in all. It errs towards yes, and allocates
/// nothing.
bool may_rival_records(const kernels::kernel& kernel, byte_span block, unsigned width,
                       std::uint64_t rival_bits);

}  // namespace hufflow::transforms::elements
