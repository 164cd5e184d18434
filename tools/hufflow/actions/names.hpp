// What a file's suffix says: which file is read, and what its output is called.
#pragma once

#include "arguments/options.hpp"

#include <string>

namespace hufflow::command {

/// `path`, unless nothing has that name and it stands for a compressed file that has a suffix too.
std::string input_meant_by(const options& settings, const std::string& path);

/// Whether -r takes a file of this name.
bool is_taken_from_folder(const options& settings, const std::string& path);

/// Throws if the name does not suit the task.
std::string output_named_after(const options& settings, const std::string& path);

}  // namespace hufflow::command
