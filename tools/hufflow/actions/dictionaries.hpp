// Making a dictionary, loading one, and keeping it from harm.
#pragma once

#include "arguments/options.hpp"

namespace hufflow::command {

/// Each input is one sample. Returns whether all could be read; if not, nothing is written.
bool train_on_files(const options& settings);

/// The one that -D names, if any.
dictionary load_dictionary(const options& settings);

/// Throws if `path` leads to that dictionary, without which nothing that was made with it can be restored.
void spare_dictionary(const options& settings, const std::string& path);

}  // namespace hufflow::command
