// Compressing, restoring and testing. Each call returns whether every input succeeded.
#pragma once

#include "arguments/options.hpp"

namespace hufflow::command {

bool compress_files(const options& settings);
bool decompress_files(const options& settings);
bool test_files(const options& settings);

}  // namespace hufflow::command
