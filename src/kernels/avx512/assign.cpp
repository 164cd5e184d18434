// Canonical codes, a length at a time: the symbols of that length are packed into the next ranks, and
// consecutive codes are spread out to them.
#include "kernels/avx512/avx512.hpp"

namespace hufflow::kernels::avx512 {

void assign_code(const code::byte_lengths& lengths, byte_code& code) {
    constexpr unsigned quarters = code::byte_values / width;
    vector length_of[quarters];
    vector low_byte_of[quarters] = {};
    HUFFLOW_UNROLL for (unsigned q = 0; q < quarters; ++q) length_of[q] = load(lengths.of + q * width);

    // A store starts at a rank of at most 256, so the margin takes it.
    std::uint8_t by_rank[code::byte_values + width] = {};
    unsigned rank = 0;
    unsigned next_code = 0;
    _mm_store_si128(reinterpret_cast<__m128i*>(code.rank_offset), _mm_setzero_si128());
    code.longer_from[0] = 0;
    for (unsigned length = 1; length <= code::max_length; ++length) {
        const unsigned first_rank = rank;
        code.rank_offset[length] = static_cast<std::uint8_t>(rank - next_code);
        HUFFLOW_UNROLL for (unsigned q = 0; q < quarters; ++q) {
            const __mmask64 chosen = _mm512_cmpeq_epi8_mask(length_of[q], bytes_of(length));
            store(by_rank + rank, _mm512_maskz_compress_epi8(chosen, byte_indices() | bytes_of(q * width)));
            low_byte_of[q] = _mm512_mask_expand_epi8(low_byte_of[q], chosen,
                                                     _mm512_add_epi8(byte_indices(), bytes_of(next_code)));
            const auto count = static_cast<unsigned>(_mm_popcnt_u64(chosen));
            rank += count;
            next_code += count;
        }
        code.longer_from[length] = next_code << (16 - length);
        next_code *= 2;
        if (rank != first_rank) code.longest = length;
    }

    code.symbol_count = rank;
    HUFFLOW_UNROLL for (unsigned q = 0; q < quarters; ++q) {
        store(code.lengths.of + q * width, length_of[q]);
        store(code.low_byte + q * width, low_byte_of[q]);
        store(code.symbols + q * width, load(by_rank + q * width));
    }
}

}  // namespace hufflow::kernels::avx512
