// What the finders share: hashing, measuring a match, and writing sequences.
#pragma once

#include "kernels/matches/steps.hpp"

namespace hufflow::kernels::matches {

/// No search starts this near the end of a block, so a finder can read a chunk from a few bytes ahead.
inline constexpr unsigned search_margin = chunk + 4;

HUFFLOW_INLINE std::uint32_t four_at(const std::uint8_t* at) {
    return base::load_ordered<std::uint32_t>(at);
}

/// Hashes the first `size` of the 8 bytes at a position. The high bits are the best mixed.
class prefix_hash {
public:
    // Shifting the factor drops the other bytes from the product, at no cost for each hash.
    HUFFLOW_INLINE explicit prefix_hash(unsigned size)
        : factor_(std::uint64_t{0x9E3779B185EBCA87} << (64 - 8 * smaller(size, 8U))) {}

    HUFFLOW_INLINE std::uint64_t operator()(const std::uint8_t* at) const {
        return word_steps::word_at(at) * factor_;
    }

private:
    std::uint64_t factor_;
};

/// How many bytes from `at` up to `end` equal those from `earlier`. Most long matches end within two chunks,
/// so the loop's branch is seldom guessed wrong.
template <class Steps>
HUFFLOW_INLINE std::uint32_t same_until(const std::uint8_t* at, const std::uint8_t* earlier,
                                        const std::uint8_t* end) {
    const auto limit = static_cast<std::uint32_t>(end - at);
    std::uint32_t length = 0;
    for (; length + 2 * chunk <= limit; length += 2 * chunk) {
        const auto same = static_cast<std::uint32_t>(Steps::same_in_two(at + length, earlier + length));
        if (same != 2 * chunk) return length + same;
    }
    while (length < limit && at[length] == earlier[length]) ++length;
    return length;
}

/// How many positions to pass over after `run` literals: the longer nothing is found, the less is tried. Long
/// steps stay bounded and vary, so that the copy of a long string soon meets a position that was entered.
HUFFLOW_INLINE std::size_t skip_after(std::size_t run, unsigned skip_strength, std::size_t long_step) {
    const std::size_t step = run >> skip_strength;
    return rarely(step > long_step) ? long_step + (step & (long_step - 1)) : step;
}

/// Appends sequences to the lists, in the block's order.
template <class Steps>
class sequence_writer {
public:
    HUFFLOW_INLINE sequence_writer(const std::uint8_t* block, sequence_ends& out)
        : block_(block), out_(out), literals_(out.literals) {}

    /// Where the last match ended.
    HUFFLOW_INLINE std::size_t anchor() const { return anchor_; }

    HUFFLOW_INLINE std::size_t count() const { return count_; }
    HUFFLOW_INLINE const std::uint16_t* lengths_end() const { return out_.lengths + count_; }
    HUFFLOW_INLINE const std::uint32_t* offsets_end() const { return out_.offsets + count_; }

    /// The offset of the sequence `repeat_index` back, up to `repeat_offsets`.
    HUFFLOW_INLINE std::uint32_t recent(unsigned repeat_index) const {
        return *(offsets_end() - repeat_index);
    }

    /// How many of the literals before a match it could take in.
    HUFFLOW_INLINE std::size_t reach_back(std::size_t start, std::size_t offset) const {
        const std::size_t source = start - offset;
        const std::size_t run = start - anchor_;
        std::size_t back = 0;
        if (!rarely(source < chunk)) {
            back = smaller<std::size_t>(Steps::same_before(block_ + start, block_ + source), run);
            if (!rarely(back == chunk)) return back;
        }
        while (back < smaller(source, run) && block_[start - back - 1] == block_[source - back - 1]) ++back;
        return back;
    }

    /// A chunk lies between `start` and the end of the block, so the literals can be copied in chunks.
    HUFFLOW_INLINE void add(std::size_t start, std::size_t length, std::size_t offset) {
        std::size_t run = start - anchor_;
        Steps::copy_chunk(literals_, block_ + anchor_);
        if (rarely(run > chunk)) {
            for (std::size_t i = chunk; i < run; i += chunk)
                Steps::copy_chunk(literals_ + i, block_ + anchor_ + i);
        }
        literals_ += run;
        anchor_ = start + length;
        if (rarely(run >= long_run)) {
            *out_.long_runs++ = static_cast<std::uint32_t>(run - long_run);
            run = long_run;
        }
        if (rarely(length >= long_length)) {
            *out_.long_lengths++ = static_cast<std::uint32_t>(length - long_length);
            length = long_length;
        }
        out_.runs[count_] = static_cast<std::uint16_t>(run);
        out_.lengths[count_] = static_cast<std::uint16_t>(length);
        out_.offsets[count_++] = static_cast<std::uint32_t>(offset);
    }

    /// Adds the literals after the last match.
    HUFFLOW_INLINE void finish(std::size_t block_size) {
        std::memcpy(literals_, block_ + anchor_, block_size - anchor_);
        out_.literals = literals_ + (block_size - anchor_);
        out_.runs += count_;
        out_.lengths += count_;
        out_.offsets += count_;
    }

private:
    const std::uint8_t* block_;
    sequence_ends& out_;
    std::uint8_t* literals_;
    std::size_t count_ = 0;
    std::size_t anchor_ = 0;
};

}  // namespace hufflow::kernels::matches
