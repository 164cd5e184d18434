// What each level does. Nothing else in the encoder looks at the level.
#pragma once

#include "entropy/effort.hpp"
#include "transform/transform.hpp"

#include <hufflow/params.hpp>

#include <array>

namespace hufflow::block {

/// Below this level, and with `huffman_only`, a block gets no transform that release 1.0 lacks.
inline constexpr int first_level_with_matches = 4;

struct effort {
    transforms::effort transforming;
    /// Whether to plan the block both with and without the detected transform.
    bool verifies_transform;
    entropy::effort coding;
};

inline const effort& effort_at(int level) {
    static constexpr std::array<effort, max_level> levels = {{
        // clang-format off
        // detect    verify   run   chunk  sample toll saving optimal
        { {0},       false,  {0,    0,     8,     0,   16,    false} },
        { {4096},    false,  {2048, 0,     8,     0,   16,    false} },
        { {4096},    false,  {1024, 32768, 8,     96,  10,    false} },
        { {4096},    false,  {1024, 16384, 4,     64,  8,     false} },
        { {8192},    false,  {512,  8192,  2,     48,  6,     false} },
        { {8192},    false,  {512,  8192,  1,     24,  4,     false} },
        { {16384},   false,  {384,  4096,  1,     12,  2,     true } },
        { {16384},   true,   {256,  2048,  1,     4,   1,     true } },
        { {32768},   true,   {256,  1024,  1,     4,   0,     true } },
        // clang-format on
    }};
    return levels[static_cast<std::size_t>(level - min_level)];
}

}  // namespace hufflow::block
