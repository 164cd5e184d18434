// The loops in this folder are written once, over the few steps that each instruction set does its own way.
// Those are the static members of a class, called `Steps` here:
//
//   same_after(a, b)          how many of the `chunk` bytes from `a` on equal those from `b`, in a row
//   same_in_two(a, b)         likewise for two chunks
//   same_before(a, b)         likewise backwards, for the `chunk` bytes before them
//   copy_chunk(to, from)      reads a chunk and then writes it
//   repeat(to, period, size)  continues the `period` bytes before `to`; the period is under a chunk
//   group                     how many tokens the next two take: 32 or `max_group`
//   expand(tokens, test, from, to)     gives those that pass a byte each, and the others 0; returns the
//                                    rest of `from`
//   compact(tokens, test, from, to)  the inverse; returns the rest of `to`
//
// expand() may read, and compact() write, up to a group of bytes however few it takes or gives.
#pragma once

#include "base/byte_order.hpp"
#include "kernels/matches/loops.hpp"

#include <cstring>

namespace hufflow::kernels::matches {

inline constexpr unsigned chunk = 32;
inline constexpr unsigned max_group = 64;

/// The sequences that are packed or unpacked at a time, so that their fields stay in the first cache.
inline constexpr unsigned batch_size = 4 * max_group;

template <class Integer>
HUFFLOW_INLINE Integer smaller(Integer a, Integer b) {
    return a < b ? a : b;
}

template <class Integer>
HUFFLOW_INLINE Integer larger(Integer a, Integer b) {
    return a > b ? a : b;
}

HUFFLOW_INLINE bool rarely(bool condition) {
    return __builtin_expect(static_cast<long>(condition), 0) != 0;
}

HUFFLOW_INLINE std::size_t in_whole_groups(std::size_t count) {
    return (count + max_group - 1) / max_group * max_group;
}

/// The steps of a finder in portable code, eight bytes at a time.
struct word_steps {
    HUFFLOW_INLINE static unsigned same_after(const std::uint8_t* a, const std::uint8_t* b) {
        HUFFLOW_UNROLL for (unsigned i = 0; i < chunk; i += 8) {
            const auto differ = word_at(a + i) ^ word_at(b + i);
            if (differ != 0) return i + static_cast<unsigned>(__builtin_ctzll(differ)) / 8;
        }
        return chunk;
    }

    HUFFLOW_INLINE static unsigned same_in_two(const std::uint8_t* a, const std::uint8_t* b) {
        const unsigned first = same_after(a, b);
        return first < chunk ? first : chunk + same_after(a + chunk, b + chunk);
    }

    HUFFLOW_INLINE static unsigned same_before(const std::uint8_t* a, const std::uint8_t* b) {
        HUFFLOW_UNROLL for (unsigned i = 0; i < chunk; i += 8) {
            const auto differ = word_at(a - i - 8) ^ word_at(b - i - 8);
            if (differ != 0) return i + static_cast<unsigned>(__builtin_clzll(differ)) / 8;
        }
        return chunk;
    }

    HUFFLOW_INLINE static void copy_chunk(std::uint8_t* to, const std::uint8_t* from) {
        std::uint8_t bytes[chunk];
        std::memcpy(bytes, from, chunk);
        std::memcpy(to, bytes, chunk);
    }

    HUFFLOW_INLINE static std::uint64_t word_at(const std::uint8_t* at) {
        return base::load_ordered<std::uint64_t>(at);
    }
};

}  // namespace hufflow::kernels::matches
