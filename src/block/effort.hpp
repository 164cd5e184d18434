// What each level does. Nothing else in the encoder looks at the level.
#pragma once

#include <hufflow/params.hpp>

#include <array>
#include <cstddef>

namespace hufflow::block {

struct effort {
    /// The bytes that detection looks at. 0: no transform, unless the caller names an element size.
    std::size_t detection_sample;
    /// Whether to plan the block both with and without the detected transform.
    bool verifies_transform;
    /// The shortest run of one byte that is sure to get a constant section. 0: none is looked for.
    std::size_t min_run;
    /// A new table can start at multiples of this. 0: one table a plane.
    std::size_t chunk_size;
    /// Counts come from one cache line in this many, a power of two.
    unsigned sampling;
    /// The bytes that a new table must save beyond its own size, to pay for the time that it takes.
    unsigned table_toll;
    /// Bytes are stored, which is far faster, unless coding saves this many in 1024.
    unsigned min_saving;
    /// Whether codes are the shortest possible, or of the shape that decodes fastest.
    bool optimal_codes;
};

inline const effort& effort_at(int level) {
    static constexpr std::array<effort, max_level> levels = {{
        // clang-format off
        // detect  verify  run   chunk    sample toll saving optimal
        {  0,      false,  0,    0,       8,     0,   16,    false },
        {  4096,   false,  2048, 0,       8,     0,   16,    false },
        {  4096,   false,  1024, 32768,   8,     96,  10,    false },
        {  4096,   false,  1024, 16384,   4,     64,  8,     false },
        {  8192,   false,  512,  8192,    2,     48,  6,     false },
        {  8192,   false,  512,  8192,    1,     24,  4,     false },
        {  16384,  false,  384,  4096,    1,     12,  2,     true  },
        {  16384,  true,   256,  2048,    1,     4,   1,     true  },
        {  32768,  true,   256,  1024,    1,     4,   0,     true  },
        // clang-format on
    }};
    return levels[static_cast<std::size_t>(level - min_level)];
}

}  // namespace hufflow::block
