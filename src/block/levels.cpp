#include "block/levels.hpp"

#include "base/assert.hpp"

#include <array>

namespace hufflow::block {
namespace {

using enum transforms::matches::strategy;
using coding = entropy_coding::effort;

// There are only two samples, since layouts that are found from different ones differ both ways.
constexpr std::size_t quick_detection = 4096;
constexpr std::size_t thorough_detection = 16384;

// One table for the block, and no search of any kind.
constexpr effort level_1{
    .transforming = {.number = 1, .detection_sample = 0},
    .coding_bytes = {.min_run = 0, .chunk_size = 0, .sampling = 8, .table_penalty = 0, .min_saving = 16},
};

// Adds byte planes and runs.
constexpr effort level_2{
    .transforming = {.number = 2, .detection_sample = quick_detection},
    .coding_bytes = {.min_run = 2048, .chunk_size = 0, .sampling = 8, .table_penalty = 0, .min_saving = 16},
};

// Adds changes of table within a plane.
constexpr effort level_3{
    .transforming = {.number = 3, .detection_sample = quick_detection},
    .coding_bytes =
        {.min_run = 1024, .chunk_size = 32768, .sampling = 8, .table_penalty = 96, .min_saving = 10},
};

// Level 3 and the other transforms. Their planes are stored unless coding saves 4%, for fast decoding.
constexpr effort level_4{
    .transforming = {.number = 4,
                     .detection_sample = quick_detection,
                     .matching = {.parse = greedy,
                                  .table_bits = 15,
                                  .skip_strength = 5,
                                  .long_step = 64,
                                  .min_saving_percent = 6}},
    .choosing = {.reach_percent = 98, .min_saving_percent = 100},
    .coding_bytes =
        {.min_run = 1024, .chunk_size = 32768, .sampling = 8, .table_penalty = 96, .min_saving = 10},
    .coding_sequences = {.min_run = 0,
                         .chunk_size = 8192,
                         .sampling = 8,
                         .table_penalty = 192,
                         .min_saving = 40,
                         .min_coded_size = 64},
    .coding_fields =
        {.min_run = 1024, .chunk_size = 32768, .sampling = 8, .table_penalty = 128, .min_saving = 40},
};

// Weighs matches by their bits, and counts half of the bytes.
constexpr coding coding_5{.min_run = 512,
                          .chunk_size = 8192,
                          .sampling = 2,
                          .table_penalty = 48,
                          .min_saving = 6,
                          .has_standard_tables = true};
constexpr effort level_5{
    .transforming = {.number = 5,
                     .detection_sample = thorough_detection,
                     .matching = {.parse = lazy_narrow,
                                  .table_bits = 17,
                                  .skip_strength = 7,
                                  .long_step = 16,
                                  .min_saving_percent = 5}},
    .choosing = {.reach_percent = 106, .min_saving_percent = 25, .second_detection_level = default_level},
    .coding_bytes = coding_5,
    .coding_sequences = {.min_run = 512,
                         .chunk_size = 4096,
                         .sampling = 2,
                         .table_penalty = 48,
                         .min_saving = 20,
                         .min_coded_size = 48,
                         .has_standard_tables = true},
    .coding_fields = coding_5,
};

// Counts every byte.
constexpr coding coding_6{.min_run = 512,
                          .chunk_size = 8192,
                          .sampling = 1,
                          .table_penalty = 24,
                          .min_saving = 4,
                          .spares_lanes = true,
                          .has_standard_tables = true};
constexpr effort level_6{
    .transforming = {.number = 6,
                     .detection_sample = thorough_detection,
                     .matching = {.parse = lazy_medium,
                                  .table_bits = 18,
                                  .skip_strength = 8,
                                  .long_step = 4,
                                  .min_saving_percent = 4}},
    .choosing = {.reach_percent = 112, .min_saving_percent = 25, .second_detection_level = default_level},
    .coding_bytes = coding_6,
    .coding_sequences = {.min_run = 512,
                         .chunk_size = 4096,
                         .sampling = 1,
                         .table_penalty = 24,
                         .min_saving = 12,
                         .min_coded_size = 32,
                         .spares_lanes = true,
                         .has_standard_tables = true},
    .coding_fields = coding_6,
};

// From here on, size comes before decoding time.
constexpr coding coding_7{.min_run = 384,
                          .chunk_size = 4096,
                          .sampling = 1,
                          .table_penalty = 12,
                          .min_saving = 2,
                          .optimal_codes = true,
                          .spares_lanes = true,
                          .has_standard_tables = true};
constexpr effort level_7{
    .transforming = {.number = 7,
                     .detection_sample = thorough_detection,
                     .matching = {.parse = lazy_wide,
                                  .table_bits = 19,
                                  .skip_strength = 9,
                                  .long_step = 2,
                                  .min_saving_percent = 3}},
    .choosing = {.reach_percent = 125, .min_saving_percent = 25, .second_detection_level = default_level},
    .coding_bytes = coding_7,
    .coding_sequences = {.min_run = 384,
                         .chunk_size = 2048,
                         .sampling = 1,
                         .table_penalty = 12,
                         .min_saving = 2,
                         .optimal_codes = true,
                         .spares_lanes = true,
                         .has_standard_tables = true},
    .coding_fields = coding_7,
};

constexpr choosing_effort trying_all{.reach_percent = reach_all,
                                     .min_saving_percent = 0,
                                     .second_detection_level = default_level,
                                     .second_search_level = 7,
                                     .cuts_uniform_arrays = true};

// Finds the cheapest parse.
constexpr coding coding_8{.min_run = 256,
                          .chunk_size = 2048,
                          .sampling = 1,
                          .table_penalty = 4,
                          .min_saving = 1,
                          .optimal_codes = true,
                          .spares_lanes = true,
                          .has_standard_tables = true};
constexpr effort level_8{
    .transforming = {.number = 8,
                     .detection_sample = thorough_detection,
                     .matching = {.parse = optimal,
                                  .table_bits = 18,
                                  .skip_strength = 9,
                                  .long_step = 2,
                                  .depth = 8,
                                  .nice_length = 64,
                                  .passes = 1}},
    .choosing = trying_all,
    .coding_bytes = coding_8,
    .coding_sequences = coding_8,
    .coding_fields = coding_8,
};

// Searches deeply, and parses again at the prices of the first parse.
constexpr coding coding_9{.min_run = 256,
                          .chunk_size = 1024,
                          .sampling = 1,
                          .table_penalty = 4,
                          .min_saving = 0,
                          .optimal_codes = true,
                          .spares_lanes = true,
                          .has_standard_tables = true};
constexpr effort level_9{
    .transforming = {.number = 9,
                     .detection_sample = thorough_detection,
                     .matching = {.parse = optimal,
                                  .table_bits = 20,
                                  .skip_strength = 9,
                                  .long_step = 2,
                                  .depth = 64,
                                  .nice_length = 256,
                                  .passes = 2}},
    .choosing = trying_all,
    .coding_bytes = coding_9,
    .coding_sequences = coding_9,
    .coding_fields = coding_9,
};

constexpr std::array levels = {level_1, level_2, level_3, level_4, level_5,
                               level_6, level_7, level_8, level_9};
static_assert(levels.size() == max_level - min_level + 1);

}  // namespace

const effort& effort_at(int level) {
    HUFFLOW_ASSERT(level >= min_level && level <= max_level);
    return levels[static_cast<std::size_t>(level - min_level)];
}

}  // namespace hufflow::block
