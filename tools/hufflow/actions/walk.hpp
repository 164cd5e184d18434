// Goes through the inputs.
#pragma once

#include "arguments/options.hpp"
#include "files/input.hpp"

#include <functional>

namespace hufflow::command {

/// Opens each input, and with -r each suitable file in a folder, and calls `work` on it. A failure is
/// reported under that input's name and does not stop the rest. Returns whether all succeeded.
bool for_each_input(const options& settings, const std::function<void(input&)>& work);

}  // namespace hufflow::command
