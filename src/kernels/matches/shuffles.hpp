// The shuffles that repeat a short period.
#pragma once

#include "kernels/matches/steps.hpp"

namespace hufflow::kernels::matches {

struct byte_shuffles {
    /// By a period of up to half a chunk: fills a chunk with it.
    alignas(64) std::uint8_t repeat[chunk / 2 + 1][chunk];
    /// The size of the whole periods in that chunk.
    std::uint8_t repeat_step[chunk / 2 + 1];
};

extern const byte_shuffles shuffles;

}  // namespace hufflow::kernels::matches
