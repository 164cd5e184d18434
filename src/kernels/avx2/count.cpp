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
        const vector rows = below_128_[bytes] | from_128_[bytes ^ bytes_of(128)];
        return rows & nibble_table::of([](unsigned i) { return 1U << i % 8; })[high_nibbles(bytes)];
    }

private:
    HUFFLOW_INLINE static nibble_table rows_of(const std::uint8_t* has) {
        std::uint8_t rows[nibble_table::size] = {};
        for (unsigned bit = 0; bit < 8; ++bit) {
            for (unsigned row = 0; row < nibble_table::size; ++row) {
                rows[row] |= static_cast<std::uint8_t>(has[bit * nibble_table::size + row] & 1U << bit);
            }
        }
        return nibble_table(rows);
    }

    nibble_table below_128_;
    nibble_table from_128_;
};

HUFFLOW_INLINE std::uint64_t nonzero_bytes(vector first, vector second) {
    return ~(signs(_mm256_cmpeq_epi8(first, vector{})) |
             std::uint64_t{signs(_mm256_cmpeq_epi8(second, vector{}))} << width);
}

}  // namespace

void count(const std::uint8_t* data, std::size_t size, byte_counts& counts) {
    scalar_kernel.count(data, size, counts);
}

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
            for (std::uint64_t places = nonzero_bytes(found[i], found[i + 1]); places != 0;
                 places &= places - 1) {
                ++counts.of[data[at + i * width + _tzcnt_u64(places)]];
            }
        }
    }
    scalar_kernel.count_rare(data + at, size - at, wanted, counts);
}

}  // namespace hufflow::kernels::avx2
