// Turning gzip files, and hufflow files of other settings, into new hufflow files.
#pragma once

#include "arguments/options.hpp"

namespace hufflow::command {

/// Returns whether every input succeeded.
bool recompress_files(const options& settings);

}  // namespace hufflow::command
