// The whole program, apart from the process around it.
#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace hufflow::bench {

struct console {
    std::ostream& out;
    std::ostream& err;
    bool err_is_terminal = false;
};

/// Returns the exit status: 1 after any error, though an unreadable file does not stop the rest.
int run(const std::vector<std::string>& arguments, const console& io);

}  // namespace hufflow::bench
