// What each fuzzer defines.
#pragma once

#include "block/agreement.hpp"
#include "block/generators.hpp"

namespace hufflow::test {

/// Throws, or trips a sanitizer, if the input shows a fault.
void fuzz(view input);

/// Inputs to start from.
std::vector<bytes> seeds();

}  // namespace hufflow::test
