// The rules that hufflow's sizes keep on any ordinary input. docs/levels.md states them.
#pragma once

#include "codecs/codec.hpp"

#include <vector>

namespace hufflow::bench {

/// One rule, held against one input.
struct ruling {
    const char* rule;
    std::size_t size;
    std::size_t yardstick;  ///< The size that it is compared with.
    bool is_kept;           ///< With the rule's factor and the slack.
    std::string detail;     ///< Whose sizes those are.
};

class size_judge {
public:
    /// Leaves out the rules that need a level above `top_level`. Throws if this build lacks zstd.
    explicit size_judge(int top_level);

    /// The input is not empty. Throws unless every level restores it.
    std::vector<ruling> judge(byte_view input);

private:
    int top_level_;
    contender zlib_6_;
    contender zstd_1_;
    contender zstd_19_;
};

}  // namespace hufflow::bench
