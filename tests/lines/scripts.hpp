// Payloads of numbers and of lines that the library's encoder would never write.
#pragma once

#include "block/generators.hpp"

#include <string>

namespace hufflow::test {

/// All planes are stored. `header` is what comes before the list of pools.
bytes payload_of_pools(const std::string& header, const std::vector<std::string>& pools,
                       const std::vector<std::string>& own_planes = {});

struct scripted_block {
    bytes payload;
    bytes content;
};

/// A valid payload that may use any step, and any kind of column.
scripted_block random_numbers_payload(choices& choose);
scripted_block random_lines_payload(choices& choose);

}  // namespace hufflow::test
