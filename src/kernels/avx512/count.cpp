// Counting by positional popcount, after Harold Aptroot. Bytes are sorted into four bins by their top
// two bits. Within a bin, a byte becomes a 64-bit word with one bit set, and adding up those words
// column by column gives 64 counts at once.
#include "kernels/avx512/avx512.hpp"

namespace hufflow::kernels::avx512 {
namespace {

constexpr unsigned bin_count = 4;
constexpr unsigned step_size = 2 * width;

// A step adds at most 8 to a one-byte column count, so 31 steps fit.
constexpr std::size_t steps_per_flush = 31;
constexpr std::size_t batch_size = 8192;

struct bin {
    // The margin takes a step of padding, and the 7 bytes that the last word's load reads beyond it.
    alignas(width) std::uint8_t bytes[batch_size + step_size + width];
    std::size_t size;
};

HUFFLOW_INLINE std::uint8_t* append_selected(std::uint8_t* end, vector bytes, __mmask64 selected) {
    store(end, _mm512_maskz_compress_epi8(selected, bytes));
    return end + _mm_popcnt_u64(selected);
}

// `size` is a multiple of the width.
void fill_bins(const std::uint8_t* data, std::size_t size, bin (&bins)[bin_count]) {
    std::uint8_t* end[bin_count] = {bins[0].bytes, bins[1].bytes, bins[2].bytes, bins[3].bytes};
    for (std::size_t at = 0; at < size; at += width) {
        const vector bytes = load(data + at);
        const __mmask64 bit7 = _mm512_movepi8_mask(bytes);
        const __mmask64 bit6 = _mm512_movepi8_mask(_mm512_add_epi8(bytes, bytes));
        end[0] = append_selected(end[0], bytes, ~bit7 & ~bit6);
        end[1] = append_selected(end[1], bytes, ~bit7 & bit6);
        end[2] = append_selected(end[2], bytes, bit7 & ~bit6);
        end[3] = append_selected(end[3], bytes, bit7 & bit6);
    }
    HUFFLOW_UNROLL for (unsigned i = 0; i < bin_count; ++i) {
        bins[i].size = static_cast<std::size_t>(end[i] - bins[i].bytes);
    }
}

// A full adder on each of the 512 bits. It leaves the sum in place and returns the carry.
HUFFLOW_INLINE vector add_with_carry(vector& sum, vector a, vector b) {
    const vector carry = _mm512_ternarylogic_epi64(sum, a, b, 0xE8);
    sum = _mm512_ternarylogic_epi64(sum, a, b, 0x96);
    return carry;
}

// Byte `k` of the result is how many of the eight words have bit `k` set.
HUFFLOW_INLINE vector column_counts(vector words) {
    const vector transposition = _mm512_add_epi8(_mm512_set1_epi64(0x3830282018100800),
                                                 _mm512_srli_epi16(byte_indices(), 3) & bytes_of(7));
    const vector by_byte = _mm512_permutexvar_epi8(transposition, words);
    const vector identity = _mm512_set1_epi64(static_cast<long long>(0x8040201008040201));
    return _mm512_popcnt_epi8(_mm512_gf2p8affine_epi64_epi8(identity, by_byte, 0));
}

// Column sums in binary: each vector has one digit of 8 x 64 counters.
class column_adder {
public:
    /// Takes a step's bytes, and returns the columns that overflowed 16.
    HUFFLOW_INLINE vector add_step(const std::uint8_t* bytes) {
        const vector first = add_vector(bytes);
        return add_with_carry(digits_[3], first, add_vector(bytes + width));
    }

    /// At most 8 x 15 a column.
    HUFFLOW_INLINE vector remainders() const {
        vector sum = _mm512_setzero_si512();
        HUFFLOW_UNROLL for (unsigned digit = 4; digit-- > 0;) {
            sum = _mm512_add_epi8(_mm512_add_epi8(sum, sum), column_counts(digits_[digit]));
        }
        return sum;
    }

private:
    // A rotation looks only at the low six bits of each word, so a shifted load selects the next byte.
    HUFFLOW_INLINE vector add_two(const std::uint8_t* bytes) {
        const vector one = _mm512_set1_epi64(1);
        return add_with_carry(digits_[0], _mm512_rolv_epi64(one, load(bytes)),
                              _mm512_rolv_epi64(one, load(bytes + 1)));
    }

    HUFFLOW_INLINE vector add_four(const std::uint8_t* bytes) {
        const vector first = add_two(bytes);
        return add_with_carry(digits_[1], first, add_two(bytes + 2));
    }

    HUFFLOW_INLINE vector add_vector(const std::uint8_t* bytes) {
        const vector first = add_four(bytes);
        return add_with_carry(digits_[2], first, add_four(bytes + 4));
    }

    vector digits_[4] = {};
};

HUFFLOW_INLINE void add_to_counts(std::uint32_t* counts, vector columns, unsigned log_weight) {
    alignas(width) __m128i quarters[4];
    store(quarters, columns);
    HUFFLOW_UNROLL for (unsigned i = 0; i < 4; ++i) {
        const vector weighted = _mm512_slli_epi32(_mm512_cvtepu8_epi32(quarters[i]), log_weight);
        store(counts + 16 * i, _mm512_add_epi32(load(counts + 16 * i), weighted));
    }
}

// Adds to 64 counts. The bin is padded to whole steps with its first symbol, which is taken off again.
void count_bin(bin& source, std::uint32_t* counts) {
    const std::size_t steps = (source.size + step_size - 1) / step_size;
    HUFFLOW_UNROLL for (unsigned at = 0; at <= step_size; at += width) {
        store(source.bytes + source.size + at, _mm512_setzero_si512());
    }
    column_adder adder;
    for (std::size_t step = 0; step < steps;) {
        const std::size_t flush_at = steps - step < steps_per_flush ? steps : step + steps_per_flush;
        vector sixteens = _mm512_setzero_si512();
        for (; step < flush_at; ++step) {
            sixteens =
                _mm512_add_epi8(sixteens, column_counts(adder.add_step(source.bytes + step * step_size)));
        }
        add_to_counts(counts, sixteens, 4);
    }
    add_to_counts(counts, adder.remainders(), 0);
    counts[0] -= static_cast<std::uint32_t>(steps * step_size - source.size);
}

}  // namespace

void count(const std::uint8_t* data, std::size_t size, byte_counts& counts) {
    constexpr std::size_t worth_the_bins = 512;
    bin bins[bin_count];
    while (size >= worth_the_bins) {
        const std::size_t batch = size < batch_size ? size / width * width : batch_size;
        fill_bins(data, batch, bins);
        for (unsigned i = 0; i < bin_count; ++i) {
            if (bins[i].size != 0) count_bin(bins[i], counts.of + 64 * i);
        }
        data += batch;
        size -= batch;
    }
    scalar_kernel.count(data, size, counts);
}

void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts) {
    const byte_table is_wanted(wanted.has);
    constexpr unsigned vectors = 4;
    std::size_t at = 0;
    for (; size - at >= vectors * width; at += vectors * width) {
        vector found[vectors];
        HUFFLOW_UNROLL for (unsigned i = 0; i < vectors; ++i) {
            found[i] = is_wanted.look_up(load(data + at + i * width));
        }
        if (_mm512_movepi8_mask(found[0] | found[1] | found[2] | found[3]) == 0) continue;

        std::uint8_t gathered[vectors * width];  // a store starts no later than the vector that it stores
        std::uint8_t* end = gathered;
        HUFFLOW_UNROLL for (unsigned i = 0; i < vectors; ++i) {
            end = append_selected(end, load(data + at + i * width), _mm512_movepi8_mask(found[i]));
        }
        for (const std::uint8_t* symbol = gathered; symbol != end; ++symbol) ++counts.of[*symbol];
    }
    scalar_kernel.count_rare(data + at, size - at, wanted, counts);
}

}  // namespace hufflow::kernels::avx512
