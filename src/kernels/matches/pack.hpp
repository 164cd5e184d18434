// Sequences to tokens and side planes. The plain loops are written for the compiler to vectorise.
#pragma once

#include "kernels/matches/steps.hpp"

namespace hufflow::kernels::matches {

/// Each sequence's byte for each side plane, whether its token calls for one or not.
struct side_bytes {
    alignas(64) std::uint8_t of[side_planes][batch_size];
};

/// How many sequences back each offset last occurred; 0 if not within `repeat_offsets`.
HUFFLOW_INLINE void find_repeat_indexes(const std::uint32_t* __restrict offsets, std::size_t count,
                                        std::uint8_t* __restrict repeat_indexes) {
    for (std::size_t i = 0; i < count; ++i) {
        std::uint32_t latest = 0;
        HUFFLOW_UNROLL for (unsigned repeat_index = repeat_offsets; repeat_index > 0; --repeat_index) {
            latest = offsets[i] == *(offsets + i - repeat_index) ? repeat_index : latest;
        }
        repeat_indexes[i] = static_cast<std::uint8_t>(latest);
    }
}

/// Starts the tokens.
HUFFLOW_INLINE void split_offsets(const std::uint32_t* __restrict offsets,
                                  const std::uint8_t* __restrict repeat_indexes, std::size_t count,
                                  std::uint8_t* __restrict tokens, side_bytes& __restrict side) {
    for (std::size_t i = 0; i < count; ++i) {
        const auto low = static_cast<std::uint8_t>(offsets[i]);
        const auto middle = static_cast<std::uint8_t>(offsets[i] >> 8);
        const auto high = static_cast<std::uint8_t>(offsets[i] >> 16);
        const std::uint8_t repeat_index = repeat_indexes[i];
        std::uint8_t size = low > max_byte_offset ? 2 : 1;
        size = middle != 0 ? 2 : size;
        size = high != 0 ? 3 : size;
        size = repeat_index != 0 ? 1 : size;
        size = repeat_index == 1 ? 0 : size;
        tokens[i] = static_cast<std::uint8_t>(size << offset_size_shift);
        side.of[only_bytes][i] =
            repeat_index != 0 ? static_cast<std::uint8_t>(byte_plus_repeat_index - repeat_index) : low;
        side.of[low_bytes][i] = low;
        side.of[high_of_two][i] = side.of[middle_of_three][i] = middle;
        side.of[high_of_three][i] = high;
    }
}

/// Completes the tokens.
HUFFLOW_INLINE void split_lengths(const std::uint16_t* __restrict runs,
                                  const std::uint16_t* __restrict lengths, std::size_t count,
                                  std::uint8_t* __restrict tokens, side_bytes& __restrict side) {
    for (std::size_t i = 0; i < count; ++i) {
        const auto length = static_cast<std::uint16_t>(lengths[i] - min_length);
        const auto run_field = smaller<std::uint16_t>(runs[i], full_run_field);
        const auto length_field = smaller<std::uint16_t>(length, full_length_field);
        tokens[i] |= static_cast<std::uint8_t>(run_field | length_field << length_shift);
        side.of[extra_runs][i] = static_cast<std::uint8_t>(runs[i] - full_run_field);
        side.of[extra_lengths][i] = static_cast<std::uint8_t>(length - full_length_field);
    }
}

template <class Steps>
void pack(const std::uint16_t* runs, const std::uint16_t* lengths, const std::uint32_t* offsets,
          std::size_t count, std::uint8_t* tokens, std::uint8_t** side_ends) {
    side_bytes side{};
    alignas(64) std::uint8_t repeat_indexes[batch_size];
    for (std::size_t first = 0; first < count; first += batch_size, tokens += batch_size) {
        const auto size = smaller<std::size_t>(count - first, batch_size);
        find_repeat_indexes(offsets + first, size, repeat_indexes);
        split_offsets(offsets + first, repeat_indexes, size, tokens, side);
        split_lengths(runs + first, lengths + first, size, tokens, side);

        // A token of 0 passes no test, so it fills the last group.
        std::memset(tokens + size, 0, max_group);
        for (unsigned plane = 0; plane < side_planes; ++plane) {
            const token_test test = has_byte_in[plane];
            std::uint8_t* to = side_ends[plane];
            for (std::size_t i = 0; i < size; i += Steps::group)
                to = Steps::compact(tokens + i, test, side.of[plane] + i, to);
            side_ends[plane] = to;
        }
    }
}

}  // namespace hufflow::kernels::matches
