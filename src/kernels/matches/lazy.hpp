// The middle finders. They weigh several candidates at each position by the bits that a match would save, and
// put a match off while the next position has a better one. No branch depends on a short candidate's length,
// since the wrong guesses would cost more than comparing them all.
#pragma once

#include "kernels/matches/finding.hpp"

namespace hufflow::kernels::matches {

/// Half of the table is for hashes of the shortest match, and half for those of 8 bytes, which the common
/// short strings cannot crowd out. Each hash has a bucket of its `Ways` latest positions. `Repeats` recent
/// offsets are tried, and `Edge` positions at each end of a match go into the table.
template <class Steps, unsigned Ways, unsigned Repeats, unsigned Edge>
class lazy_finder {
public:
    HUFFLOW_INLINE lazy_finder(const search& job, sequence_ends& ends)
        : out_(job.block, ends),
          block_(job.block),
          size_(job.size),
          price_(job.literal_price),
          short_hash_(job.shortest),
          short_table_(job.table),
          long_table_(job.table + (std::size_t{1} << (job.table_bits - 1))),
          nearest_table_(job.table + (std::size_t{1} << job.table_bits)),
          shift_(65 - job.table_bits),
          skip_strength_(job.skip_strength),
          long_step_(job.long_step) {}

    HUFFLOW_INLINE void run() {
        const std::uint32_t limit = size_ - search_margin;
        for (std::uint32_t at = 1; at < limit;) {
            match best = best_at(at);
            if (best.gain() <= 0) {
                at += 1 +
                      static_cast<std::uint32_t>(skip_after(at - out_.anchor(), skip_strength_, long_step_));
                continue;
            }
            std::uint32_t entered = at + 1;
            while (entered < limit && best.length() < nice_length) {
                const match next = best_at(entered++);
                if (next.gain() <= best.gain() + delay_cost) break;
                best = next;
                ++at;
            }
            at = take(at, best);
            if (at < limit) enter_edges(entered, at);
        }
        out_.finish(size_);
    }

private:
    static constexpr bool tries_nearest = Ways > 1;
    static constexpr std::uint32_t nice_length = 32;
    static constexpr std::uint32_t max_weighed = 255;

    // What a sequence costs, in quarters of a bit. A new offset costs its own bits as well.
    static constexpr std::int64_t last_offset_cost = 32;
    static constexpr std::int64_t recent_offset_cost = 44;
    static constexpr std::int64_t new_offset_cost = 36;
    static constexpr std::int32_t delay_cost = 4;

    /// Gain, length and offset in one integer, so that the better of two is the larger.
    struct match {
        static constexpr std::int64_t length_unit = std::int64_t{1} << 24;
        static constexpr std::int64_t gain_unit = std::int64_t{1} << 32;

        std::int64_t packed;

        HUFFLOW_INLINE std::int32_t gain() const { return static_cast<std::int32_t>(packed >> 32); }
        HUFFLOW_INLINE std::uint32_t length() const { return static_cast<std::uint32_t>(packed) >> 24; }
        HUFFLOW_INLINE std::uint32_t offset() const { return packed & (length_unit - 1); }
    };

    HUFFLOW_INLINE void weigh(match& best, std::uint32_t at, std::uint32_t offset, std::int64_t cost) const {
        const std::uint8_t* const here = block_ + at;
        auto length = static_cast<std::int64_t>(Steps::same_after(here, here - offset));
        if (rarely(length == chunk)) {
            const std::uint8_t* const end = block_ + smaller(size_, at + max_weighed);
            length += same_until<Steps>(here + chunk, here + chunk - offset, end);
        }
        // With this floor, whatever gains has the least length that a sequence can hold.
        cost = larger(cost, (min_length - 1) * price_);
        const std::int64_t per_byte = price_ * match::gain_unit + match::length_unit;
        best.packed = larger(best.packed, length * per_byte - cost * match::gain_unit + offset);
    }

    /// Also enters the position.
    template <unsigned Size>
    HUFFLOW_INLINE void weigh_bucket(match& best, std::uint32_t at, std::uint32_t* bucket) const {
        HUFFLOW_UNROLL for (unsigned way = 0; way < Size; ++way) {
            const std::uint32_t offset = at - bucket[way];
            const std::int64_t offset_bits = 31 - __builtin_clz(offset);
            weigh(best, at, offset, new_offset_cost + 4 * offset_bits);
        }
        push<Size>(bucket, at);
    }

    HUFFLOW_INLINE match best_at(std::uint32_t at) const {
        match best{0};
        HUFFLOW_UNROLL for (unsigned repeat_index = 1; repeat_index <= Repeats; ++repeat_index) {
            weigh(best, at, out_.recent(repeat_index),
                  repeat_index == 1 ? last_offset_cost : recent_offset_cost);
        }
        if constexpr (tries_nearest) weigh_bucket<1>(best, at, nearest_slot(at));
        weigh_bucket<Ways>(best, at, short_bucket(at));
        weigh_bucket<Ways>(best, at, long_bucket(at));
        return best;
    }

    /// Grows the match both ways and lists it. Returns its end.
    HUFFLOW_INLINE std::uint32_t take(std::uint32_t start, match found) {
        std::uint32_t end = start + found.length();
        if (rarely(found.length() == max_weighed))
            end += same_until<Steps>(block_ + end, block_ + end - found.offset(), block_ + size_);
        const std::size_t first = start - out_.reach_back(start, found.offset());
        out_.add(first, end - first, found.offset());
        return end;
    }

    HUFFLOW_INLINE void enter_edges(std::uint32_t from, std::uint32_t to) const {
        for (std::uint32_t at = from; at < to; ++at) {
            if (at == from + Edge && to - at > Edge) at = to - Edge;
            if constexpr (tries_nearest) *nearest_slot(at) = at;
            push<Ways>(short_bucket(at), at);
            push<Ways>(long_bucket(at), at);
        }
    }

    template <unsigned Size>
    HUFFLOW_INLINE static void push(std::uint32_t* bucket, std::uint32_t at) {
        if constexpr (Size > 1) {
            std::uint32_t kept[Size - 1];
            std::memcpy(kept, bucket, sizeof kept);
            std::memcpy(bucket + 1, kept, sizeof kept);
        }
        bucket[0] = at;
    }

    HUFFLOW_INLINE std::uint32_t* nearest_slot(std::uint32_t at) const {
        return nearest_table_ + (prefix_hash(min_length)(block_ + at) >> (64 - nearest_bits));
    }

    HUFFLOW_INLINE std::uint32_t* short_bucket(std::uint32_t at) const {
        return short_table_ + (short_hash_(block_ + at) >> shift_ & ~(Ways - 1));
    }

    HUFFLOW_INLINE std::uint32_t* long_bucket(std::uint32_t at) const {
        return long_table_ + (prefix_hash(8)(block_ + at) >> shift_ & ~(Ways - 1));
    }

    sequence_writer<Steps> out_;
    const std::uint8_t* block_;
    std::uint32_t size_;
    std::int64_t price_;
    prefix_hash short_hash_;
    std::uint32_t* short_table_;
    std::uint32_t* long_table_;
    std::uint32_t* nearest_table_;
    unsigned shift_;
    unsigned skip_strength_;
    unsigned long_step_;
};

template <class Steps, unsigned Ways, unsigned Repeats, unsigned Edge>
void find_lazy(const search& job, sequence_ends& ends) {
    lazy_finder<Steps, Ways, Repeats, Edge>(job, ends).run();
}

}  // namespace hufflow::kernels::matches
