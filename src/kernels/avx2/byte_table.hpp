#pragma once

#include "kernels/avx2/avx2.hpp"

namespace hufflow::kernels::avx2 {

/// A table of up to 256 entries, each of `Columns` bytes. A look-up takes time in proportion to its size.
///
/// A shuffle looks up a slice of 16 entries, and gives zero for a negative index. So within a half of the
/// table, an index lowered by 16 for each slice reaches its own slice and those before. Each slice is
/// stored XOR the one before, and all but the right entry cancel out.
template <unsigned Columns>
class byte_table {
public:
    /// Each column has 256 bytes, of which the first `size` will be looked up.
    HUFFLOW_INLINE byte_table(const std::uint8_t* const (&columns)[Columns], unsigned size)
        : slice_count_((size + slice_size - 1) / slice_size) {
        HUFFLOW_UNROLL for (unsigned c = 0; c < Columns; ++c) {
            HUFFLOW_UNROLL for (unsigned s = 0; s < 2 * half; ++s) {
                const std::uint8_t* const slice = columns[c] + s * slice_size;
                slices_[s][c] =
                    load_table(slice) ^ (s % half == 0 ? vector{} : load_table(slice - slice_size));
            }
        }
    }

    /// Takes several vectors at once, so that they share the loads of the slices.
    template <unsigned N>
    HUFFLOW_INLINE void look_up(const vector (&indices)[N], vector (&entries)[Columns][N]) const {
        HUFFLOW_UNROLL for (unsigned c = 0; c < Columns; ++c) {
            HUFFLOW_UNROLL for (vector& entry : entries[c]) entry = vector{};
        }
        add_half<0>(indices, entries);
        if (slice_count_ <= half) return;

        // Often the upper half holds only rare bytes, as in text with a few accents.
        vector any{};
        HUFFLOW_UNROLL for (const vector& index : indices) any |= index;
        if (signs(any) != 0) add_half<half>(indices, entries);
    }

private:
    static constexpr unsigned slice_size = 16;
    static constexpr unsigned half = 8;

    // With the intrinsics' own type, GCC 12 would copy each index once a slice.
    using byte_vector [[gnu::vector_size(width)]] = char;

    // The other half's indices start negative, and stay so because the subtraction saturates.
    template <unsigned First, unsigned N>
    HUFFLOW_INLINE void add_half(const vector (&indices)[N], vector (&entries)[Columns][N]) const {
        byte_vector lowered[N];
        HUFFLOW_UNROLL for (unsigned i = 0; i < N; ++i) {
            lowered[i] = reinterpret_cast<byte_vector>(indices[i] ^ bytes_of(First * slice_size));
        }
        add_slice(First, lowered, entries);
        const std::size_t end = slice_count_ < First + half ? slice_count_ : First + half;
#pragma GCC unroll 1
        for (std::size_t s = First + 1; s < end; ++s) {
            HUFFLOW_UNROLL for (byte_vector& index : lowered) {
                index = reinterpret_cast<byte_vector>(
                    _mm256_subs_epi8(reinterpret_cast<vector>(index), bytes_of(slice_size)));
            }
            add_slice(s, lowered, entries);
        }
    }

    template <unsigned N>
    HUFFLOW_INLINE void add_slice(std::size_t s, const byte_vector (&lowered)[N],
                                  vector (&entries)[Columns][N]) const {
        HUFFLOW_UNROLL for (unsigned c = 0; c < Columns; ++c) {
            HUFFLOW_UNROLL for (unsigned i = 0; i < N; ++i) {
                entries[c][i] ^= avx2::look_up(slices_[s][c], reinterpret_cast<vector>(lowered[i]));
            }
        }
    }

    vector slices_[2 * half][Columns];
    unsigned slice_count_;
};

}  // namespace hufflow::kernels::avx2
