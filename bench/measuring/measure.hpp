// Timing verified round trips.
#pragma once

#include "codecs/codec.hpp"
#include "measuring/plan.hpp"

#include <functional>
#include <vector>

namespace hufflow::bench {

struct speed {
    double best = 0;            ///< Millions of original bytes a second, in the fastest run.
    double spread = 0;          ///< The fraction by which the median run was slower.
    double per_cpu_second = 0;  ///< As `best`, for each second of processor time in all threads together.
};

/// What `best` and `spread` go by.
enum class timer { wall, cpu };

struct measurement {
    std::size_t original_size = 0;
    std::size_t compressed_size = 0;
    double size_fraction = 0;
    speed compress{};
    speed decompress{};
};

/// `seconds` has the time of each run, and is not empty.
speed speed_of(std::size_t size, std::vector<double> seconds);

/// The parts of a file that a workload compresses, each alone. None if the file is too short.
std::vector<byte_view> cut_pieces(byte_view file, const workload& work);

/// Times a round trip of each contender in turn, `repeats` times over, and returns their results in order.
/// Throws if a round trip fails to restore the pieces, of which there must be at least one.
std::vector<measurement> measure(const std::vector<contender>& contenders,
                                 const std::vector<byte_view>& pieces, unsigned repeats,
                                 const std::function<void()>& after_turn, timer clock = timer::wall);

}  // namespace hufflow::bench
