// Byte shuffles for the instruction sets that cannot expand or compress a vector.
#pragma once

#include "kernels/shared/matches/steps.hpp"

namespace hufflow::kernels::matches {

struct byte_shuffles {
    /// The index of a byte that has no source. It is out of range for NEON, and negative for x86.
    static constexpr std::uint8_t none = 0xFF;

    /// By a mask of eight lanes: hands the first bytes out to them, and collects theirs as the first.
    alignas(64) std::uint8_t deal[256][8];
    alignas(64) std::uint8_t collect[256][8];

    /// By a period of up to half a chunk: fills a chunk with it.
    alignas(64) std::uint8_t repeat[chunk / 2 + 1][chunk];
    /// The size of the whole periods in that chunk.
    std::uint8_t repeat_step[chunk / 2 + 1];
};

extern const byte_shuffles shuffles;

}  // namespace hufflow::kernels::matches
