// Decodes eight lanes at a time with the 16-byte vectors that every x86-64 and 64-bit ARM has. Those cannot
// deal out words or look up a table, so plain loads do both, straight into the vectors. Little-endian only.
#pragma once

#include "base/byte_order.hpp"
#include "kernels/scalar/decoding_table.hpp"
#include "kernels/shared/portable_vectors.hpp"

#include <bit>
#include <cstring>

namespace hufflow::kernels::scalar {

/// A lane's window is the low 31 bits of older:newer, and its scale is 2 to the number of those that are
/// used. When the scale overflows, a word is used up: the lane is hungry, and the scale starts again from the
/// carry.
template <unsigned Lanes>
class grouped_lanes {
public:
    explicit grouped_lanes(const lane_reader& reader) {
        std::memcpy(older_, reader.older, sizeof older_);
        std::memcpy(newer_, reader.newer, sizeof newer_);
        for (unsigned lane = 0; lane < Lanes; ++lane) {
            const unsigned used = 31U - reader.held[lane];
            is_hungry_[lane] = used >= 16;
            hunger_[lane / group_lanes][lane % group_lanes] = used >= 16 ? 0xFFFF : 0;
            scales_[lane / group_lanes][lane % group_lanes] = static_cast<word>(1U << used % 16);
        }
    }

    void suspend(lane_reader& reader) const {
        std::memcpy(reader.older, older_, sizeof older_);
        std::memcpy(reader.newer, newer_, sizeof newer_);
        for (unsigned lane = 0; lane < Lanes; ++lane) {
            const word scale = scales_[lane / group_lanes][lane % group_lanes];
            reader.held[lane] = static_cast<word>(31 - 16 * is_hungry_[lane] - std::countr_zero(scale));
        }
    }

    /// All lanes are refilled before any is decoded, so that no look-up waits for its index.
    HUFFLOW_INLINE void decode_row(const decoding_table& table, const std::uint8_t** next,
                                   std::uint8_t* row) {
        for (std::size_t s = 0; s < Lanes / lanes_per_stream; ++s) {
            const std::uint8_t* at = next[s];
            HUFFLOW_UNROLL for (std::size_t g = 0; g < stream_groups; ++g) {
                refill(s * stream_groups + g, fetch(s * stream_groups + g, at), table.index_bits);
            }
            next[s] = at;
        }
        for (std::size_t group = 0; group < groups; group += 2) {
            const words first = take_symbols(group, table);
            const words second = take_symbols(group + 1, table);
            store_low_bytes(row + group * group_lanes, first, second);
            store_low_bytes(is_hungry_ + group * group_lanes, hunger_[group] >> 15, hunger_[group + 1] >> 15);
        }
    }

private:
    using word = std::uint16_t;
    using bytes = vector_of<std::uint8_t, 16>::type;
    using words = vector_of<word, 16>::type;
    using pairs = vector_of<std::uint32_t, 16>::type;
    using quads = vector_of<std::uint64_t, 16>::type;

    static constexpr std::size_t group_lanes = sizeof(words) / sizeof(word);
    static constexpr std::size_t stream_groups = lanes_per_stream / group_lanes;
    static constexpr std::size_t groups = Lanes / group_lanes;

    HUFFLOW_INLINE static words two_words_at(const void* at) {
        return reinterpret_cast<words>(pairs{base::load_ordered<std::uint32_t>(at)});
    }

    /// Takes a `Unit`'s element from each in turn, out of their lower or upper halves.
    template <class Unit, std::size_t Half = 0>
    HUFFLOW_INLINE static words zip(words a, words b) {
        return reinterpret_cast<words>(
            shuffle<pick::interleaved<Half>>(reinterpret_cast<Unit>(a), reinterpret_cast<Unit>(b)));
    }

    HUFFLOW_INLINE static void store_low_bytes(std::uint8_t* to, words a, words b) {
        const bytes low = shuffle<pick::alternate<0>>(reinterpret_cast<bytes>(a), reinterpret_cast<bytes>(b));
        std::memcpy(to, &low, sizeof low);
    }

    // Portable vectors have no such operator, but compilers know this loop if it is not unrolled first.
    HUFFLOW_INLINE static words high_products(words a, words b) {
        word first[group_lanes];
        word second[group_lanes];
        word products[group_lanes];
        std::memcpy(first, &a, sizeof a);
        std::memcpy(second, &b, sizeof b);
#pragma GCC unroll 1
        for (unsigned i = 0; i < group_lanes; ++i)
            products[i] = static_cast<word>(std::uint32_t{first[i]} * second[i] >> 16);
        std::memcpy(&a, products, sizeof a);
        return a;
    }

    /// A word for each hungry lane. One load serves two lanes: it ends with the word that the second would
    /// take, and so starts with the first's, if that took one. So it starts at most `row_lead` before the
    /// stream's next word, and ends within `row_margin`.
    HUFFLOW_INLINE words fetch(std::size_t group, const std::uint8_t*& next) const {
        const std::uint64_t running_counts =
            base::load_ordered<std::uint64_t>(is_hungry_ + group * group_lanes) * 0x0101010101010101;
        const auto after = [&](unsigned lane) { return next + 2 * (running_counts >> 8 * lane & 0xFF); };
        const auto pair_from = [&](unsigned lane) { return two_words_at(after(lane) - row_lead); };
        const words fetched =
            zip<quads>(zip<pairs>(pair_from(0), pair_from(2)), zip<pairs>(pair_from(4), pair_from(6)));
        next = after(group_lanes - 1);
        return fetched;
    }

    HUFFLOW_INLINE void refill(std::size_t group, words fetched, unsigned index_bits) {
        older_[group] ^= (older_[group] ^ newer_[group]) & hunger_[group];
        newer_[group] ^= (newer_[group] ^ fetched) & hunger_[group];
        const words peek = older_[group] * scales_[group] | high_products(newer_[group], scales_[group]);
        const words indices = (peek & 0x7FFF) >> (15 - index_bits);
        std::memcpy(indices_ + group * group_lanes, &indices, sizeof indices);
    }

    HUFFLOW_INLINE words take_symbols(std::size_t group, const decoding_table& table) {
        const word* const index = indices_ + group * group_lanes;
        const auto two_from = [&](unsigned lane) {
            return zip<words>(two_words_at(table.entries + index[lane]),
                              two_words_at(table.entries + index[lane + 1]));
        };
        // Each holds the scales of four codes, and then their symbols.
        const words first = zip<pairs>(two_from(0), two_from(2));
        const words second = zip<pairs>(two_from(4), two_from(6));

        const words code_scales = zip<quads>(first, second);
        const words low = scales_[group] * code_scales;
        scales_[group] = low | high_products(scales_[group], code_scales);
        hunger_[group] = reinterpret_cast<words>(low == 0);
        return zip<quads, 1>(first, second);
    }

    words older_[groups];
    words newer_[groups];
    words scales_[groups];
    words hunger_[groups];  // all ones for a hungry lane
    alignas(words) word indices_[Lanes];
    alignas(words) std::uint8_t is_hungry_[Lanes];
};

}  // namespace hufflow::kernels::scalar
