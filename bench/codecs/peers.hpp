// The other compressors in this build, under the names that --peers takes.
#pragma once

#include "codecs/codec.hpp"

#include <string>
#include <vector>

namespace hufflow::bench {

struct peer {
    std::string name;
    contender (*make)();
    contender (*make_filter)(std::size_t step) = nullptr;
    bool is_slow = false;  ///< It takes minutes on a large file, so it runs only on request.
};

/// All but memcpy, which runs once for each thread count.
const std::vector<peer>& peers();

/// Those and memcpy.
std::vector<std::string> peer_names();

}  // namespace hufflow::bench
