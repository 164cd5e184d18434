#pragma once

#include "code/byte_code.hpp"

#include <string>
#include <vector>

namespace hufflow::test {

struct named_code {
    std::string name;
    code::byte_code code;
};

/// Complete codes of every shape that some kernel has a loop or a table for, and random ones.
const std::vector<named_code>& code_shapes();

}  // namespace hufflow::test
