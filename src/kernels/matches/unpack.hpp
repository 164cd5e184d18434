// Tokens and side planes to the fields of sequences, a batch at a time and with no branch for a sequence.
// The plain loops are written for the compiler to vectorise.
#pragma once

#include "kernels/matches/pack.hpp"

namespace hufflow::kernels::matches {

/// A run or a length is exact as a byte while it is below this.
inline constexpr std::uint8_t exact_below = 224;

struct batch {
    side_bytes side;  ///< 0 where a token does not call for one, so sums and ors need no test.
    alignas(64) std::uint8_t runs[batch_size];
    alignas(64) std::uint8_t lengths[batch_size];
    /// Where in `history` each sequence finds its offset.
    alignas(64) std::uint16_t offset_positions[batch_size];
    /// The last batch's latest offsets, and then this one's. Only the new ones are right at first.
    alignas(64) std::uint32_t history[repeat_offsets + batch_size];
    const std::uint32_t* long_runs;
    const std::uint32_t* long_lengths;

    // Each of these is to be called at most once for a sequence, and in the sequences' order. The first two
    // may be left out where the byte is exact.

    HUFFLOW_INLINE std::size_t take_run(std::size_t i) {
        return runs[i] < exact_below ? runs[i] : full_run_field + whole(side.of[extra_runs][i], long_runs);
    }

    HUFFLOW_INLINE std::size_t take_length(std::size_t i) {
        if (lengths[i] < exact_below) return lengths[i];
        return min_length + full_length_field + whole(side.of[extra_lengths][i], long_lengths);
    }

    HUFFLOW_INLINE std::size_t take_offset(std::size_t i) {
        return history[repeat_offsets + i] = history[offset_positions[i]];
    }

private:
    HUFFLOW_INLINE static std::size_t whole(std::size_t extra, const std::uint32_t*& long_values) {
        return extra == full_extra ? extra + *long_values++ : extra;
    }
};

HUFFLOW_INLINE void join_lengths(const std::uint8_t* __restrict tokens, std::size_t count,
                                 batch& __restrict out) {
    for (std::size_t i = 0; i < count; ++i) {
        const auto run_field = static_cast<std::uint8_t>(tokens[i] & full_run_field);
        const auto length_field = static_cast<std::uint8_t>(tokens[i] >> length_shift & full_length_field);
        out.runs[i] = static_cast<std::uint8_t>(run_field + smaller(out.side.of[extra_runs][i], exact_below));
        out.lengths[i] = static_cast<std::uint8_t>(min_length + length_field +
                                                   smaller(out.side.of[extra_lengths][i], exact_below));
    }
}

HUFFLOW_INLINE void join_offsets(const std::uint8_t* __restrict tokens, std::size_t count,
                                 batch& __restrict out) {
    const side_bytes& side = out.side;
    std::uint16_t own_position = repeat_offsets;
    for (std::size_t i = 0; i < count; ++i, ++own_position) {
        const std::uint8_t only = side.of[only_bytes][i];
        std::uint8_t repeat_index =
            only > max_byte_offset ? static_cast<std::uint8_t>(byte_plus_repeat_index - only) : 0;
        repeat_index = tokens[i] < 1U << offset_size_shift ? 1 : repeat_index;
        out.offset_positions[i] = static_cast<std::uint16_t>(own_position - repeat_index);

        const std::uint8_t low = only | side.of[low_bytes][i];
        const std::uint8_t middle = side.of[high_of_two][i] | side.of[middle_of_three][i];
        out.history[repeat_offsets + i] =
            static_cast<std::uint16_t>(low | middle << 8) | std::uint32_t{side.of[high_of_three][i]} << 16;
    }
}

/// Takes `count` sequences from the front of the planes. The last group may take up to a group of tokens
/// too many, and so read that many bytes too many from each plane, and a group more: `margin` covers both.
template <class Steps>
HUFFLOW_INLINE void unpack(planes& from, std::size_t count, batch& __restrict out) {
    static_assert(2 * max_group <= margin);
    const std::uint8_t* __restrict const tokens = from.tokens;
    for (std::size_t i = 0; i < in_whole_groups(count); i += Steps::group) {
        HUFFLOW_UNROLL for (unsigned plane = 0; plane < side_planes; ++plane) {
            from.side[plane] =
                Steps::expand(tokens + i, has_byte_in[plane], from.side[plane], out.side.of[plane] + i);
        }
    }
    join_lengths(tokens, in_whole_groups(count), out);
    join_offsets(tokens, in_whole_groups(count), out);
    from.tokens += count;
    from.sequences -= count;
}

}  // namespace hufflow::kernels::matches
