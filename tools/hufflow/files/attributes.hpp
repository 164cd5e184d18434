// What a new file inherits from its source.
#pragma once

#include "files/input.hpp"

namespace hufflow::command {

/// Gives `file` the mode, times and, where allowed, owner of a regular file that was named as input.
/// From any other source it gets the umask's mode. Returns false if the file system refuses.
bool inherit_attributes(int file, const input& source);

}  // namespace hufflow::command
