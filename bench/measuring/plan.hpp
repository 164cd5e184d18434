// Which codecs meet on which task, in each mode.
#pragma once

#include "codecs/codec.hpp"
#include "options.hpp"

#include <string>
#include <vector>

namespace hufflow::bench {

/// What the codecs of a contest are asked to do.
struct workload {
    std::string mode{};
    std::size_t message_size = 0;  ///< Each piece of this size is compressed alone. 0: the file is one piece.
    std::size_t write_size = 0;    ///< The size of each write and read on a filter chain. 0: one-shot calls.

    bool operator==(const workload&) const = default;
};

/// Codecs that take turns on the same buffers, and so can be compared.
struct contest {
    workload work;
    std::vector<contender> contenders;
};

std::vector<std::string> mode_names();

std::vector<contest> plan_contests(const options& chosen);

}  // namespace hufflow::bench
