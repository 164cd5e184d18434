// The fastest finder. A wrong guess of a branch costs more than measuring several candidates, so each step
// measures all of those for a few positions, and then branches once, on the best.
#pragma once

#include "kernels/matches/finding.hpp"

#include <hufflow/params.hpp>

namespace hufflow::kernels::matches {

/// A step covers `Stride` positions. A recent offset is cheap, so its match counts as `RecentBonus` bytes
/// longer.
template <class Steps, unsigned Stride, unsigned RecentBonus>
class greedy_finder {
public:
    HUFFLOW_INLINE greedy_finder(const search& job, sequence_ends& ends)
        : out_(job.block, ends),
          block_(job.block),
          size_(job.size),
          table_(job.table),
          hash_(job.shortest),
          shift_(64 - job.table_bits),
          skip_strength_(job.skip_strength),
          long_step_(job.long_step),
          least_{std::uint64_t{larger(job.shortest, min_length + RecentBonus)} << match::score_shift} {}

    HUFFLOW_INLINE void run() {
        const std::size_t limit = size_ - search_margin;
        for (std::size_t at = 1; at < limit;) {
            const match best = best_from(at);
            if (best.packed < least_.packed) {
                // A match that starts at the position passed over is met at the next, and grown back.
                at += Stride + 1 + skip_after(at - out_.anchor(), skip_strength_, long_step_);
                continue;
            }
            at = take(at + best.position(), best);
            if (at < limit) enter(at - 1);
        }
        out_.finish(size_);
    }

private:
    /// Every match ends beyond its step, or the next step would find its own positions in the table. So the
    /// older offset, whose match may be the shortest, is not tried sooner than this.
    static constexpr unsigned older_position = Stride - min_length;
    static_assert(min_length + RecentBonus >= Stride);
    static_assert(Stride - 1 + chunk <= search_margin);

    /// One integer, so that the better of two is the larger. From the top: the length plus the bonus, a rank
    /// that breaks ties, the bonus, the position within the step, and the source.
    struct match {
        static constexpr unsigned position_shift = 22;
        static constexpr unsigned bonus_shift = 24;
        static constexpr unsigned rank_shift = 26;
        static constexpr unsigned score_shift = 28;
        static_assert(max_block_size <= 1U << position_shift &&
                      Stride <= 1U << (bonus_shift - position_shift));

        std::uint64_t packed;

        HUFFLOW_INLINE std::size_t source() const { return packed & ((1U << position_shift) - 1); }
        HUFFLOW_INLINE std::size_t position() const { return packed >> position_shift & 3; }
        HUFFLOW_INLINE std::size_t length() const {
            return static_cast<std::size_t>((packed >> score_shift) - (packed >> bonus_shift & 3));
        }
    };

    HUFFLOW_INLINE void weigh(match& best, std::size_t at, unsigned position, std::size_t source,
                              unsigned bonus) const {
        const std::uint64_t length = Steps::same_after(block_ + at + position, block_ + source);
        const std::uint64_t fixed = bonus << match::score_shift |
                                    (Stride - 1 - position) << match::rank_shift |
                                    bonus << match::bonus_shift | position << match::position_shift;
        best.packed = larger(best.packed, (length << match::score_shift) + (fixed + source));
    }

    /// Returns the last position with the same hash, or 0.
    HUFFLOW_INLINE std::size_t enter(std::size_t at) {
        std::uint32_t& slot = table_[hash_(block_ + at) >> shift_];
        const std::size_t earlier = slot;
        slot = static_cast<std::uint32_t>(at);
        return earlier;
    }

    // The last offset failed where its match ended, so it is tried as late as the step allows.
    HUFFLOW_INLINE match best_from(std::size_t at) {
        std::size_t sources[Stride];
        HUFFLOW_UNROLL for (unsigned position = 0; position < Stride; ++position) sources[position] =
            enter(at + position);
        match best{0};
        weigh(best, at, Stride - 1, at + Stride - 1 - last_offset_, RecentBonus);
        weigh(best, at, older_position, at + older_position - older_offset_, RecentBonus);
        HUFFLOW_UNROLL for (unsigned position = 0; position < Stride; ++position)
            weigh(best, at, position, sources[position], 0);
        return best;
    }

    /// Grows the match both ways and lists it. Returns its end.
    HUFFLOW_INLINE std::size_t take(std::size_t start, match found) {
        const std::size_t offset = start - found.source();
        std::size_t length = found.length();
        if (rarely(length == chunk))
            length +=
                same_until<Steps>(block_ + start + chunk, block_ + found.source() + chunk, block_ + size_);
        const std::size_t back = out_.reach_back(start, offset);
        out_.add(start - back, length + back, offset);
        older_offset_ = offset == last_offset_ ? older_offset_ : last_offset_;
        last_offset_ = offset;
        return start + length;
    }

    sequence_writer<Steps> out_;
    const std::uint8_t* block_;
    std::size_t size_;
    std::uint32_t* table_;
    prefix_hash hash_;
    unsigned shift_;
    unsigned skip_strength_;
    unsigned long_step_;
    match least_;
    std::size_t last_offset_ = first_offset;
    std::size_t older_offset_ = first_offset;
};

template <class Steps>
void find_greedy(const search& job, sequence_ends& ends) {
    // A step is no longer than the shortest match, so short values need a finder of their own.
    if (job.shortest <= 4) return greedy_finder<Steps, min_length, 0>(job, ends).run();
    greedy_finder<Steps, 4, 2>(job, ends).run();
}

}  // namespace hufflow::kernels::matches
