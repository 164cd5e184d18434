// Splits the command line into flags and operands, as getopt_long would.
#pragma once

#include <string>
#include <vector>

namespace hufflow::command {

struct flag {
    std::string name;  ///< The long one, without dashes. A level that has none is "-2" to "-8".
    std::string value;
};

struct command_line {
    std::vector<flag> flags;  ///< In the order given.
    std::vector<std::string> operands;
};

/// Throws an exception whose message names the flag that is unknown or lacks its value.
command_line split_arguments(const std::vector<std::string>& arguments);

}  // namespace hufflow::command
