// What the figures were measured on.
#pragma once

#include <string>

namespace hufflow::bench {

struct machine {
    std::string cpu;
    unsigned cores = 1;
    std::string system;
    std::string compiler;
    std::string build;  ///< CMake's build type.
};

machine this_machine();

/// The cores that this process may run on, up to hufflow's limit on threads.
unsigned usable_cores();

}  // namespace hufflow::bench
