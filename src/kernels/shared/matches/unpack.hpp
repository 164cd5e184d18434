// Tokens and side planes to the fields of sequences, a batch at a time and with no branch for a sequence.
// The plain loops are written for the compiler to vectorise.
#pragma once

#include "kernels/shared/matches/pack.hpp"

namespace hufflow::kernels::matches {

struct batch {
    alignas(64) std::uint32_t runs[batch_size];
    alignas(64) std::uint32_t lengths[batch_size];
    alignas(64) std::uint8_t ages[batch_size];  ///< 0 for a new offset.
    /// The last batch's latest offsets, and then this one's. Only the new ones are right at first.
    alignas(64) std::uint32_t history[max_age + batch_size];

    HUFFLOW_INLINE std::uint32_t* offsets() { return history + max_age; }

    /// To be called for each sequence in turn.
    HUFFLOW_INLINE std::size_t settle_offset(std::size_t i) {
        return offsets()[i] = *(offsets() + i - ages[i]);
    }
};

/// A side byte that the token does not call for is 0, so sums and ors need no test.
HUFFLOW_INLINE void join_fields(const std::uint8_t* __restrict tokens, const side_bytes& __restrict side,
                                std::size_t count, batch& __restrict out) {
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint8_t token = tokens[i];
        const auto run_field = static_cast<std::uint8_t>(token & full_run_field);
        const auto least_length =
            static_cast<std::uint8_t>((token >> length_shift & full_length_field) + min_length);
        out.runs[i] = static_cast<std::uint16_t>(run_field + side.of[extra_runs][i]);
        out.lengths[i] = static_cast<std::uint16_t>(least_length + side.of[extra_lengths][i]);

        const std::uint8_t only = side.of[only_bytes][i];
        const std::uint8_t age = only > max_byte_offset ? static_cast<std::uint8_t>(byte_plus_age - only) : 0;
        out.ages[i] = token < 1U << offset_size_shift ? 1 : age;

        const std::uint8_t low = only | side.of[low_bytes][i];
        const std::uint8_t middle = side.of[high_of_two][i] | side.of[middle_of_three][i];
        out.history[max_age + i] =
            static_cast<std::uint16_t>(low | middle << 8) | std::uint32_t{side.of[high_of_three][i]} << 16;
    }
}

HUFFLOW_INLINE void add_long_values(const std::uint8_t* extras, std::size_t count,
                                    const std::uint32_t*& values, std::uint32_t* sums) {
    for (std::size_t i = 0; const void* const full = std::memchr(extras + i, full_extra, count - i); ++i) {
        i = static_cast<std::size_t>(static_cast<const std::uint8_t*>(full) - extras);
        sums[i] += *values++;
    }
}

/// Takes `count` sequences from the front of the planes. The last group may take up to a group of tokens
/// too many, and so read that many bytes too many from each plane, and a group more: `margin` covers both.
template <class Steps>
HUFFLOW_INLINE void unpack(planes& from, std::size_t count, batch& out) {
    static_assert(2 * max_group <= margin);
    side_bytes side;
    const std::uint8_t* const tokens = from.tokens;
    for (unsigned plane = 0; plane < side_planes; ++plane) {
        const token_test test = has_byte_in[plane];
        const std::uint8_t* next = from.side[plane];
        for (std::size_t i = 0; i < in_whole_groups(count); i += Steps::group)
            next = Steps::deal(tokens + i, test, next, side.of[plane] + i);
        from.side[plane] = next;
    }
    join_fields(tokens, side, in_whole_groups(count), out);
    add_long_values(side.of[extra_runs], count, from.long_runs, out.runs);
    add_long_values(side.of[extra_lengths], count, from.long_lengths, out.lengths);
    from.tokens += count;
    from.sequences -= count;
}

}  // namespace hufflow::kernels::matches
