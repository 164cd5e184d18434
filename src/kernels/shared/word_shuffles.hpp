// Byte shuffles that move words between a stream and eight lanes, for instruction sets that cannot expand
// or compress a vector. Each table is indexed by a mask with a bit for every lane that takes part.
#pragma once

#include <cstdint>

namespace hufflow::kernels {

inline constexpr unsigned lanes_per_shuffle = 8;

struct word_shuffles {
    /// The index of a byte that has no source. It is out of range for NEON, and negative for x86.
    static constexpr std::uint8_t none = 0xFF;

    alignas(64) std::uint8_t of[1U << lanes_per_shuffle][2 * lanes_per_shuffle];
};

/// Hands the first words out to the lanes, in order.
extern const word_shuffles deal_from_start;

/// Collects the lanes' words, in order, as the last words.
extern const word_shuffles collect_at_end;

}  // namespace hufflow::kernels
