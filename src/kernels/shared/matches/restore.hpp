// The copy loop. Runs and lengths are known to add up to the block's size, so only offsets need checks.
#pragma once

#include "kernels/shared/matches/unpack.hpp"

namespace hufflow::kernels::matches {

/// A wide copy goes at most this far past the end of its sequence, and of the literals.
inline constexpr std::size_t overshoot = 2 * chunk;
static_assert(overshoot <= margin);

struct copy_cursor {
    const std::uint8_t* block;
    std::uint8_t* out;
    const std::uint8_t* literals;

    /// An offset of 0 wraps round, and fails too.
    HUFFLOW_INLINE bool reaches(std::size_t offset) const {
        return offset - 1 < static_cast<std::size_t>(out - block);
    }
};

/// Chunk after chunk, so that the source may be as near as a chunk.
template <class Steps, unsigned Size>
HUFFLOW_INLINE void copy_fixed(std::uint8_t* to, const std::uint8_t* from) {
    if constexpr (Size < chunk) {
        std::uint8_t bytes[Size];
        std::memcpy(bytes, from, Size);
        std::memcpy(to, bytes, Size);
    } else {
        HUFFLOW_UNROLL for (unsigned i = 0; i < Size; i += chunk) Steps::copy_chunk(to + i, from + i);
    }
}

/// Copies from `done` on, which is less than `size`.
template <class Steps>
HUFFLOW_INLINE void copy_rest(std::uint8_t* to, const std::uint8_t* from, std::size_t done,
                              std::size_t size) {
    do {
        copy_fixed<Steps, overshoot>(to + done, from + done);
        done += overshoot;
    } while (done < size);
}

/// Most sequences take two copies of a fixed size, and no branch. What those write too much is overwritten
/// by the sequences that follow. `overshoot` bytes of the block lie after the last of these.
template <class Steps, unsigned RunWidth, unsigned MatchWidth>
[[gnu::noinline]] bool copy_wide(batch& sequences, std::size_t count, copy_cursor& cursor) {
    copy_cursor at = cursor;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t run = sequences.runs[i];
        copy_fixed<Steps, RunWidth>(at.out, at.literals);
        if (rarely(run > RunWidth)) copy_rest<Steps>(at.out, at.literals, RunWidth, run);
        at.out += run;
        at.literals += run;

        const std::size_t length = sequences.lengths[i];
        const std::size_t offset = sequences.settle_offset(i);
        if (rarely(!at.reaches(offset))) return false;
        if (rarely(offset < length) && offset < chunk) {
            Steps::repeat(at.out, offset, length);
        } else {
            copy_fixed<Steps, MatchWidth>(at.out, at.out - offset);
            if (rarely(length > MatchWidth)) copy_rest<Steps>(at.out, at.out - offset, MatchWidth, length);
        }
        at.out += length;
    }
    cursor = at;
    return true;
}

/// For the sequences near the end of the block.
HUFFLOW_INLINE bool copy_exactly(batch& sequences, std::size_t first, std::size_t last, copy_cursor& at) {
    for (std::size_t i = first; i < last; ++i) {
        std::memcpy(at.out, at.literals, sequences.runs[i]);
        at.out += sequences.runs[i];
        at.literals += sequences.runs[i];

        const std::size_t offset = sequences.settle_offset(i);
        if (!at.reaches(offset)) return false;
        // Each piece doubles the whole periods that the next can take.
        const std::uint8_t* const source = at.out - offset;
        for (std::size_t left = sequences.lengths[i]; left != 0;) {
            const std::size_t piece = smaller(left, static_cast<std::size_t>(at.out - source));
            std::memcpy(at.out, source, piece);
            at.out += piece;
            left -= piece;
        }
    }
    return true;
}

/// Picks the narrowest copies that few of the batch's sequences exceed.
template <class Steps>
HUFFLOW_INLINE bool copy_batch(batch& sequences, std::size_t count, copy_cursor& at, std::size_t room) {
    std::uint32_t size = 0;
    std::uint32_t over_half_chunk = 0;
    std::uint32_t over_chunk = 0;
    for (std::size_t i = 0; i < count; ++i) {
        size += sequences.runs[i] + sequences.lengths[i];
        over_half_chunk += static_cast<std::int32_t>(sequences.lengths[i]) > 16;
        over_chunk += static_cast<std::int32_t>(sequences.lengths[i]) > 32;
    }
    std::size_t wide = count;
    for (; wide != 0 && size + overshoot > room; --wide)
        size -= sequences.runs[wide - 1] + sequences.lengths[wide - 1];

    const auto copy = over_chunk * 16 > count        ? copy_wide<Steps, chunk, 2 * chunk>
                      : over_half_chunk * 32 > count ? copy_wide<Steps, chunk / 2, chunk>
                                                     : copy_wide<Steps, chunk / 2, chunk / 2>;
    return copy(sequences, wide, at) && copy_exactly(sequences, wide, count, at);
}

template <class Steps>
bool restore(const planes& whole, std::uint8_t* block, std::size_t size) {
    planes from = whole;
    copy_cursor at{block, block, from.literals};
    const auto room = [&] { return static_cast<std::size_t>(block + size - at.out); };
    batch sequences;
    for (unsigned i = 0; i < max_age; ++i) sequences.history[i] = first_offset;
    while (from.sequences != 0) {
        const std::size_t count = smaller<std::size_t>(from.sequences, batch_size);
        unpack<Steps>(from, count, sequences);
        if (!copy_batch<Steps>(sequences, count, at, room())) return false;
        std::memmove(sequences.history, sequences.history + count, max_age * sizeof *sequences.history);
    }
    std::memcpy(at.out, at.literals, room());
    return true;
}

}  // namespace hufflow::kernels::matches
