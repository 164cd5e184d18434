#include "kernels/avx2/avx2.hpp"

namespace hufflow::kernels::avx2 {
namespace {

// A set of bytes as 16 x 16 bits. The low nibble picks a row, and the high nibble a bit of it.
class bit_matrix {
public:
    HUFFLOW_INLINE explicit bit_matrix(const byte_set& set)
        : below_128_(rows_of(set.has)), from_128_(rows_of(set.has + 128)) {}

    /// Not zero for the members.
    HUFFLOW_INLINE vector test(vector bytes) const {
        const vector rows = look_up(below_128_, bytes) | look_up(from_128_, bytes ^ bytes_of(128));
        return rows & look_up(table_of(single_bits, single_bits), nibbles_at<4>(bytes));
    }

private:
    HUFFLOW_INLINE static vector rows_of(const std::uint8_t* has) {
        vector rows{};
        HUFFLOW_UNROLL for (unsigned bit = 0; bit < 8; ++bit) {
            rows |= load_table(has + 16 * bit) & bytes_of(1U << bit);
        }
        return rows;
    }

    vector below_128_;
    vector from_128_;
};

HUFFLOW_INLINE std::uint64_t nonzero_bytes(vector first, vector second) {
    return ~(signs(_mm256_cmpeq_epi8(first, vector{})) |
             std::uint64_t{signs(_mm256_cmpeq_epi8(second, vector{}))} << width);
}

}  // namespace

void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts) {
    const bit_matrix members(wanted);
    constexpr unsigned vectors = 4;
    std::size_t at = 0;
    for (; size - at >= vectors * width; at += vectors * width) {
        vector found[vectors];
        HUFFLOW_UNROLL for (unsigned i = 0; i < vectors; ++i) {
            found[i] = members.test(load(data + at + i * width));
        }
        const vector any = found[0] | found[1] | found[2] | found[3];
        if (_mm256_testz_si256(any, any)) continue;

        HUFFLOW_UNROLL for (unsigned i = 0; i < vectors; i += 2) {
            for (std::uint64_t positions = nonzero_bytes(found[i], found[i + 1]); positions != 0;
                 positions &= positions - 1) {
                ++counts.of[data[at + i * width + _tzcnt_u64(positions)]];
            }
        }
    }
    scalar_kernel.count_rare(data + at, size - at, wanted, counts);
}

}  // namespace hufflow::kernels::avx2
