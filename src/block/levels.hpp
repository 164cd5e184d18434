// What each level does.
#pragma once

#include "entropy/effort.hpp"
#include "transform/transform.hpp"

#include <hufflow/params.hpp>

#include <array>

namespace hufflow::block {

/// Up to this level, as with `huffman_only`, a block gets neither matches nor records, which release 1.0
/// lacks.
inline constexpr int last_huffman_only_level = 3;

struct effort {
    transforms::effort transforming;
    /// Whether to plan the block both with and without the detected transform.
    bool verifies_transform;
    entropy_coding::effort coding;
    entropy_coding::effort coding_sequences{};  ///< For the planes of the matches transform.
    /// For the planes of records, if they are not to have `coding`.
    std::optional<entropy_coding::effort> coding_records{};

    [[nodiscard]] const entropy_coding::effort& coding_for(transform_kind kind) const {
        if (kind == transform_kind::records && coding_records) return *coding_records;
        return kind == transform_kind::matches ? coding_sequences : coding;
    }
};

inline const effort& effort_at(int level) {
    using enum transforms::matches::strategy;
    using for_records = entropy_coding::effort;
    static constexpr std::array<effort, max_level> levels = {{
        // clang-format off
        // detect parse        table spacing depth long passes  verify  run   chunk  sample toll saving optimal least
        { {0},                                                  false, {0,    0,     8,     0,   16,    false} },
        { {4096},                                               false, {2048, 0,     8,     0,   16,    false} },
        { {4096},                                               false, {1024, 32768, 8,     96,  10,    false} },
        { {4096,  {greedy,      15,  16384}},                   false, {1024, 32768, 8,     96,  10,    false},
                                                                       {0,    8192,  8,     64,  40,    false,  64},
                                                            for_records{1024, 32768, 8,     128, 40,    false} },
        { {8192,  {lazy_narrow, 16,  8192}},                    false, {512,  8192,  2,     48,  6,     false},
                                                                       {512,  4096,  2,     48,  20,    false,  48} },
        { {8192,  {lazy_medium, 17,  8192}},                    false, {512,  8192,  1,     24,  4,     false},
                                                                       {512,  4096,  1,     24,  12,    false,  32} },
        { {16384, {lazy_wide,   19,  4096}},                    false, {384,  4096,  1,     12,  2,     true },
                                                                       {384,  2048,  1,     12,  2,     true } },
        { {16384, {optimal,     18,  2048,   8,    64,  1}},    true,  {256,  2048,  1,     4,   1,     true },
                                                                       {256,  2048,  1,     4,   1,     true } },
        { {32768, {optimal,     20,  1024,   64,   256, 2}},    true,  {256,  1024,  1,     4,   0,     true },
                                                                       {256,  1024,  1,     4,   0,     true } },
        // clang-format on
    }};
    return levels[static_cast<std::size_t>(level - min_level)];
}

}  // namespace hufflow::block
