// Compressing, restoring and testing with --message, where each input is one bare message.
#pragma once

#include "arguments/options.hpp"

namespace hufflow::command {

/// Returns whether every input succeeded.
bool convert_messages(const options& settings);

}  // namespace hufflow::command
