#pragma once

#include "kernels/avx2/avx2.hpp"

namespace hufflow::kernels::avx2 {

/// The first `Slices` x 16 entries of a table of bytes.
///
/// A shuffle looks up one slice, and gives zero for a negative index. So within a quarter of 64 entries,
/// an index lowered by 16 for each slice reaches its own slice and those before. Each slice is stored XOR
/// the one before, and all but the right entry cancel out. The top two bits then pick the quarter.
template <unsigned Slices>
class byte_table {
public:
    HUFFLOW_INLINE explicit byte_table(const std::uint8_t* entries) {
        for (unsigned s = 0; s < Slices; ++s) {
            const std::uint8_t* const slice = entries + s * nibble_table::size;
            const std::uint8_t* const before = s % per_quarter == 0 ? zeros : slice - nibble_table::size;
            slices_[s] = nibble_table::of([=](unsigned i) { return slice[i] ^ before[i]; });
        }
    }

    HUFFLOW_INLINE vector operator[](vector indices) const {
        const vector low = in_half<0>(indices);
        if constexpr (Slices > 2 * per_quarter) return _mm256_blendv_epi8(low, in_half<2>(indices), indices);
        return low;
    }

private:
    static constexpr unsigned per_quarter = 4;
    static constexpr std::uint8_t zeros[nibble_table::size] = {};

    template <unsigned FirstQuarter>
    HUFFLOW_INLINE vector in_half(vector indices) const {
        const vector low = in_quarter<FirstQuarter>(indices);
        if constexpr (Slices > (FirstQuarter + 1) * per_quarter) {
            return _mm256_blendv_epi8(low, in_quarter<FirstQuarter + 1>(indices),
                                      _mm256_add_epi8(indices, indices));
        }
        return low;
    }

    template <unsigned Quarter>
    HUFFLOW_INLINE vector in_quarter(vector indices) const {
        constexpr unsigned first = Quarter * per_quarter;
        constexpr unsigned end = first + per_quarter < Slices ? first + per_quarter : Slices;
        vector lowered = Slices > per_quarter ? indices & bytes_of(63) : indices;
        vector entries = slices_[first][lowered];
        HUFFLOW_UNROLL for (unsigned s = first + 1; s != end; ++s) {
            lowered = _mm256_sub_epi8(lowered, bytes_of(nibble_table::size));
            entries ^= slices_[s][lowered];
        }
        return entries;
    }

    nibble_table slices_[Slices];
};

}  // namespace hufflow::kernels::avx2
