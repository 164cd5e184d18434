// The fastest finder. A wrong guess of a branch costs more than measuring several candidates, so each step
// measures all of those for a few positions, and then branches once, on the best.
#pragma once

#include "kernels/matches/finding.hpp"

#include <hufflow/params.hpp>

namespace hufflow::kernels::matches {

/// A position within a step at which a match is tried.
struct candidate {
    unsigned position;
    unsigned bonus;  ///< Its match counts as so many quarters of a byte longer.
};

/// Where a step looks.
template <std::size_t Hashed>
struct step_pattern {
    candidate hashed[Hashed];
    candidate last_offset;  ///< It failed where its match ended, so it is tried as late as the step allows.
    candidate older_offset;
    /// How far a step without a match moves on. One that starts at a position passed over is met at a later
    /// one, and grown back.
    unsigned stride;
};

/// For short matches, as in prose and programs. A recent offset is cheap, and of equals the earlier wins.
inline constexpr step_pattern<4> dense_steps{{{0, 3}, {1, 2}, {2, 1}, {3, 0}}, {3, 8}, {1, 10}, 5};

/// For a pool of values of three or four bytes, since a step is no longer than the shortest match.
inline constexpr step_pattern<3> short_steps{{{0, 2}, {1, 1}, {2, 0}}, {2, 0}, {0, 2}, 4};

/// For logs and JSON, where a line is an older one with a few values changed. Its matches lose little to a
/// late start, and one that is met late mostly grows back, so half of its position counts as length.
inline constexpr step_pattern<3> sparse_steps{{{0, 0}, {2, 4}, {3, 6}}, {3, 14}, {2, 12}, 6};

template <class Steps>
class greedy_finder {
public:
    HUFFLOW_INLINE greedy_finder(const search& job, sequence_ends& ends)
        : out_(job.block, ends),
          block_(job.block),
          size_(job.size),
          table_(job.table),
          hash_(job.shortest),
          shift_(64 - job.table_bits),
          shortest_(job.shortest),
          value_size_(job.value_size),
          skip_strength_(job.skip_strength),
          long_step_(job.long_step) {}

    HUFFLOW_INLINE void run() {
        const std::size_t limit = size_ - search_margin;
        if (shortest_ <= 4) search_until<short_steps>(limit);
        while (at_ < limit) {
            const std::size_t end = smaller(at_ + stretch_size, limit);
            is_regular() ? search_until<sparse_steps>(end) : search_until<dense_steps>(end);
        }
        out_.finish(size_);
    }

private:
    /// The steps are chosen anew after so many bytes.
    static constexpr std::size_t stretch_size = 8192;

    /// Whether the latest matches are long and often resume a recent offset. On all other data, sparse steps
    /// would cost about 3% in size.
    HUFFLOW_INLINE bool is_regular() const {
        constexpr unsigned judged = 64;
        constexpr unsigned least_mean_length = 14;
        constexpr unsigned least_resumed = judged / 8;
        if (out_.count() < judged) return false;
        const std::uint16_t* const lengths = out_.lengths_end() - judged;
        const std::uint32_t* const offsets = out_.offsets_end() - judged;
        unsigned matched = 0;
        unsigned resumed = 0;
        for (std::ptrdiff_t i = 0; i < std::ptrdiff_t{judged}; ++i) {
            matched += lengths[i];
            resumed += (offsets[i] == offsets[i - 1]) | (offsets[i] == offsets[i - 2]);
        }
        return matched >= least_mean_length * judged && resumed >= least_resumed;
    }

    /// One integer, so that the better of two is the larger. From the top: the score, which is the length
    /// plus the bonus, in quarters; the whole bytes of the bonus; the position within the step; the source.
    struct match {
        static constexpr unsigned position_shift = 22;
        static constexpr unsigned bonus_shift = 24;
        static constexpr unsigned quarters_shift = 26;
        static constexpr unsigned score_shift = quarters_shift + 2;
        static_assert(max_block_size <= 1U << position_shift);

        std::uint64_t packed;

        HUFFLOW_INLINE std::size_t source() const { return packed & ((1U << position_shift) - 1); }
        HUFFLOW_INLINE std::size_t position() const { return packed >> position_shift & 3; }
        HUFFLOW_INLINE std::size_t length() const {
            return static_cast<std::size_t>((packed >> score_shift) - (packed >> bonus_shift & 3));
        }
    };

    /// The least score at which every candidate's match is long enough for a sequence, and ends beyond the
    /// positions that its step has entered. Otherwise the next step would find itself in the table.
    template <auto& Pattern>
    static constexpr unsigned least_score = [] {
        constexpr unsigned last_position = Pattern.last_offset.position;
        static_assert(last_position < 4 && Pattern.last_offset.bonus < 4 * 4,
                      "a match has two bits for each");
        static_assert(last_position + chunk <= search_margin && last_position < Pattern.stride - 1);
        unsigned least = 0;
        const auto allow_for = [&](candidate tried) {
            const unsigned to_end = last_position + 1 - tried.position;
            const unsigned score = (to_end > min_length ? to_end : min_length) + tried.bonus / 4;
            least = score > least ? score : least;
        };
        for (const candidate tried : Pattern.hashed) allow_for(tried);
        allow_for(Pattern.last_offset);
        allow_for(Pattern.older_offset);
        return least;
    }();

    template <auto& Pattern>
    HUFFLOW_INLINE void search_until(std::size_t end) {
        const match least{std::uint64_t{larger(shortest_, least_score<Pattern>)} << match::score_shift};
        // In step with a pool's values, it could pass over the start of every one.
        const std::size_t stride = Pattern.stride - (Pattern.stride == value_size_ ? 1 : 0);
        while (at_ < end) {
            const match best = best_of_step<Pattern>();
            if (best.packed < least.packed) {
                at_ += stride + skip_after(at_ - out_.anchor(), skip_strength_, long_step_);
                continue;
            }
            at_ = take(at_ + best.position(), best);
            if (at_ < end) *slot_for(at_ - 1) = static_cast<std::uint32_t>(at_ - 1);
        }
    }

    template <auto& Pattern>
    HUFFLOW_INLINE match best_of_step() {
        constexpr std::size_t hashed = sizeof Pattern.hashed / sizeof(candidate);
        // All are hashed first, since the compiler must fear that a store to the table changes the block.
        std::uint32_t* slots[hashed];
        std::size_t sources[hashed];
        HUFFLOW_UNROLL for (std::size_t i = 0; i < hashed; ++i) slots[i] =
            slot_for(at_ + Pattern.hashed[i].position);
        HUFFLOW_UNROLL for (std::size_t i = 0; i < hashed; ++i) {
            sources[i] = *slots[i];
            *slots[i] = static_cast<std::uint32_t>(at_ + Pattern.hashed[i].position);
        }
        match best{0};
        weigh(best, Pattern.last_offset, at_ + Pattern.last_offset.position - last_offset_);
        weigh(best, Pattern.older_offset, at_ + Pattern.older_offset.position - older_offset_);
        HUFFLOW_UNROLL for (std::size_t i = 0; i < hashed; ++i) weigh(best, Pattern.hashed[i], sources[i]);
        return best;
    }

    HUFFLOW_INLINE void weigh(match& best, candidate tried, std::size_t source) const {
        const std::uint64_t length = Steps::same_after(block_ + at_ + tried.position, block_ + source);
        const std::uint64_t fixed = std::uint64_t{tried.bonus} << match::quarters_shift |
                                    tried.bonus / 4 << match::bonus_shift |
                                    tried.position << match::position_shift;
        best.packed = larger(best.packed, (length << match::score_shift) + (fixed + source));
    }

    /// It holds the last position with the same hash, or 0.
    HUFFLOW_INLINE std::uint32_t* slot_for(std::size_t at) const {
        return table_ + (hash_(block_ + at) >> shift_);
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
    unsigned shortest_;
    unsigned value_size_;
    unsigned skip_strength_;
    unsigned long_step_;
    std::size_t at_ = 1;
    std::size_t last_offset_ = first_offset;
    std::size_t older_offset_ = first_offset;
};

template <class Steps>
void find_greedy(const search& job, sequence_ends& ends) {
    greedy_finder<Steps>(job, ends).run();
}

}  // namespace hufflow::kernels::matches
