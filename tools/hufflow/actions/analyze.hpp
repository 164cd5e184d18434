// --analyze
#pragma once

#include "arguments/options.hpp"

namespace hufflow::command {

/// Returns whether the input could be read.
bool analyze_file(const options& settings);

}  // namespace hufflow::command
