// --list
#pragma once

#include "arguments/options.hpp"

namespace hufflow::command {

/// Returns whether every input could be listed.
bool list_files(const options& settings);

}  // namespace hufflow::command
