// The other compressors in this build, under the names that --peers takes.
#pragma once

#include "codecs/codec.hpp"

#include <optional>
#include <string>
#include <vector>

namespace hufflow::bench {

struct level_range {
    int least;
    int most;
    int usual;  ///< What the bare name stands for.
};

/// A compressor, at any of its levels.
struct peer_family {
    std::string name;
    std::optional<level_range> levels;
    contender (*make)(int level);
    contender (*make_filter)(int level, std::size_t step) = nullptr;
    std::vector<int> quick_levels{};  ///< Those that are measured unasked.
    std::vector<int> slow_levels{};   ///< Those that "all" adds. They take minutes on a large file.
};

struct peer {
    const peer_family* family;
    int level;

    /// The families keep their order, and each one's levels rise.
    auto operator<=>(const peer&) const = default;  // NOLINT(modernize-use-nullptr): it takes the 0 for one
};

/// Reads "zstd:7", "zstd-7" or "zstd". None if this build lacks the family, or the family that level.
/// memcpy is no family, since it runs once for each thread count.
std::optional<peer> find_peer(const std::string& name);

/// The quick levels of every family, and memcpy.
std::vector<std::string> quick_peer_names();
/// Those and the slow levels.
std::vector<std::string> peer_names();

/// For help and errors: each family with its range of levels, and memcpy.
std::string describe_peers();

}  // namespace hufflow::bench
