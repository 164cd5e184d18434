// The copy loop. Runs and lengths are known to add up to the block's size, so only offsets need checks.
#pragma once

#include "kernels/matches/unpack.hpp"

namespace hufflow::kernels::matches {

/// A wide copy goes at most this far past the end of its sequence, and of the literals.
inline constexpr std::size_t overshoot = 2 * chunk;
static_assert(overshoot <= margin && overshoot < exact_below);

/// The last sequences of a block are copied exactly. However short, they cover the others' overshoot.
inline constexpr std::size_t exact_sequences = (overshoot + min_length - 1) / min_length;

struct copy_cursor {
    std::uint8_t* block;
    std::size_t done;
    const std::uint8_t* literals;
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

/// For a match that may overlap its source. The offset is not 0.
template <class Steps>
HUFFLOW_INLINE void copy_overlapping(std::uint8_t* to, std::size_t offset, std::size_t length) {
    offset < chunk ? Steps::repeat(to, offset, length) : copy_rest<Steps>(to, to - offset, 0, length);
}

/// Most sequences take two copies of a fixed size, and no branch. What those write too much is overwritten
/// by the sequences that follow.
template <class Steps, unsigned RunWidth, unsigned MatchWidth>
[[gnu::noinline]] bool copy_wide(batch& sequences, std::size_t count, copy_cursor& cursor) {
    auto [block, done, literals] = cursor;
    for (std::size_t i = 0; i < count; ++i) {
        std::size_t run = sequences.runs[i];
        copy_fixed<Steps, RunWidth>(block + done, literals);
        if (rarely(run > RunWidth)) {
            run = sequences.take_run(i);
            copy_rest<Steps>(block + done, literals, RunWidth, run);
        }
        done += run;
        literals += run;

        std::size_t length = sequences.lengths[i];
        const std::size_t offset = sequences.take_offset(i);
        if (rarely(offset > done)) return false;
        const std::size_t source = done - offset;
        if (rarely(offset < length)) {
            if (offset == 0) return false;
            length = sequences.take_length(i);
            copy_overlapping<Steps>(block + done, offset, length);
        } else {
            copy_fixed<Steps, MatchWidth>(block + done, block + source);
            if (rarely(length > MatchWidth)) {
                length = sequences.take_length(i);
                copy_rest<Steps>(block + done, block + source, MatchWidth, length);
            }
        }
        done += length;
    }
    cursor = {block, done, literals};
    return true;
}

HUFFLOW_INLINE bool copy_exactly(batch& sequences, std::size_t first, std::size_t last, copy_cursor& at) {
    for (std::size_t i = first; i < last; ++i) {
        const std::size_t run = sequences.take_run(i);
        std::memcpy(at.block + at.done, at.literals, run);
        at.done += run;
        at.literals += run;

        const std::size_t offset = sequences.take_offset(i);
        if (offset == 0 || offset > at.done) return false;
        // Each piece doubles the whole periods that the next can take.
        const std::size_t source = at.done - offset;
        for (const std::size_t end = at.done + sequences.take_length(i); at.done != end;) {
            const std::size_t piece = smaller(end - at.done, at.done - source);
            std::memcpy(at.block + at.done, at.block + source, piece);
            at.done += piece;
        }
    }
    return true;
}

/// The narrowest copies that few of the batch's sequences exceed, going by its first half.
template <class Steps>
HUFFLOW_INLINE auto narrowest_copy(const batch& sequences, std::size_t count) {
    const auto judged = smaller<std::size_t>(in_whole_groups(count), batch_size / 2);
    std::uint8_t over_half_chunk = 0;
    std::uint8_t over_chunk = 0;
    for (std::size_t i = 0; i < judged; ++i) {
        over_half_chunk = static_cast<std::uint8_t>(over_half_chunk + (sequences.lengths[i] > chunk / 2));
        over_chunk = static_cast<std::uint8_t>(over_chunk + (sequences.lengths[i] > chunk));
    }
    if (over_chunk > judged / 16) return copy_wide<Steps, chunk / 2, 2 * chunk>;
    if (over_half_chunk > judged / 32) return copy_wide<Steps, chunk / 2, chunk>;
    return copy_wide<Steps, chunk / 2, chunk / 2>;
}

template <class Steps>
bool restore(const planes& whole, std::uint8_t* block, std::size_t size) {
    planes from = whole;
    copy_cursor at{block, 0, from.literals};
    batch sequences;
    sequences.long_runs = from.long_runs;
    sequences.long_lengths = from.long_lengths;
    for (unsigned i = 0; i < repeat_offsets; ++i) sequences.history[i] = first_offset;
    while (from.sequences != 0) {
        const auto count = smaller<std::size_t>(from.sequences, batch_size);
        const std::size_t wide = smaller(count, larger(from.sequences, exact_sequences) - exact_sequences);
        unpack<Steps>(from, count, sequences);
        if (!narrowest_copy<Steps>(sequences, count)(sequences, wide, at)) return false;
        if (!copy_exactly(sequences, wide, count, at)) return false;
        std::memmove(sequences.history, sequences.history + count,
                     repeat_offsets * sizeof *sequences.history);
    }
    std::memcpy(block + at.done, at.literals, size - at.done);
    return true;
}

}  // namespace hufflow::kernels::matches
