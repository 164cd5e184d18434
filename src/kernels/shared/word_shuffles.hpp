// Instruction sets that cannot expand or compress a vector move words between a stream and its lanes with
// byte shuffles, in groups of eight lanes. `lanes` has a bit for each of the 32 that takes part.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"

namespace hufflow::kernels {

inline constexpr unsigned lanes_per_group = 8;
inline constexpr unsigned groups_per_stream = lanes_per_stream / lanes_per_group;
inline constexpr unsigned group_size = 2 * lanes_per_group;

struct word_shuffles {
    /// The index of a byte that has no source. It is out of range for NEON, and negative for x86.
    static constexpr std::uint8_t none = 0xFF;

    HUFFLOW_INLINE const std::uint8_t* of_group(std::uint64_t lanes, unsigned group) const {
        return of[lanes >> (group * lanes_per_group) & 0xFF];
    }

    alignas(64) std::uint8_t of[1U << lanes_per_group][group_size];
};

/// Hands the first words out to the lanes, in order.
extern const word_shuffles expand_from_start;

/// Compacts the lanes' words, in order, as the last words.
extern const word_shuffles compact_at_end;

}  // namespace hufflow::kernels
