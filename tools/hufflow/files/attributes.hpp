// What a new file inherits from its source. Each call returns false if the file system refuses something.
#pragma once

#include "files/input.hpp"

#include <string>

namespace hufflow::command {

/// Gives the private `file`, which is to be named `path`, the mode, access control list, times and, where
/// allowed, group of a regular file that was named as input. From any other source it gets the rights that a
/// shell's redirection would give it. Whatever fails, it lets in nobody whom the source kept out.
bool inherit_attributes(int file, const std::string& path, const input& source);

/// Gives the file to the source's owner, where allowed. This comes last: a process that may give files away
/// need not have the right to change, link or rename them afterwards.
bool inherit_owner(int file, const input& source);

}  // namespace hufflow::command
