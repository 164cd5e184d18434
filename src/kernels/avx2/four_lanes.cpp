// The encoder's rows for a short message. Four lanes have 32 bits each, so they can be shifted, and need no
// products.
#include "kernels/avx2/avx2.hpp"

namespace hufflow::kernels::avx2 {
namespace {

/// By symbol: the code in the low half, and its length in the high half.
class code_table {
public:
    HUFFLOW_INLINE explicit code_table(const byte_code& code) {
        for (unsigned at = 0; at < code::byte_values; at += 8) {
            const vector lengths = _mm256_cvtepu8_epi32(_mm_loadu_si64(code.lengths.of + at));
            const vector low_bytes = _mm256_cvtepu8_epi32(_mm_loadu_si64(code.low_byte + at));
            const vector too_high = _mm256_sllv_epi32(bytes_of(0xFF), lengths);
            const vector codes = _mm256_andnot_si256(too_high, low_bytes | _mm256_set1_epi32(0xFF00));
            store(entries_ + at, codes | _mm256_slli_epi32(lengths, 16));
        }
    }

    HUFFLOW_INLINE __m128i look_up(const std::uint8_t* row) const {
        const auto entry = [&](unsigned lane) { return _mm_set1_epi32(entries_[row[lane]]); };
        return _mm_blend_epi32(_mm_blend_epi32(entry(0), entry(1), 0b0010),
                               _mm_blend_epi32(entry(2), entry(3), 0b1000), 0b1100);
    }

private:
    alignas(width) std::int32_t entries_[code::byte_values];
};

HUFFLOW_INLINE __m128i load_lanes(const std::uint16_t* lanes) {
    return _mm_cvtepu16_epi32(_mm_loadu_si64(lanes));
}

/// Only the low word of each.
HUFFLOW_INLINE void store_lanes(std::uint16_t* lanes, __m128i values) {
    _mm_storeu_si64(lanes, _mm_shuffle_epi8(values, _mm_set1_epi64x(0x0D0C090805040100)));
}

/// Prepends the low words of the lanes that are chosen. The store ends with them, so it spoils at most 16
/// bytes of the margin.
HUFFLOW_INLINE std::uint8_t* release(__m128i words, __m128i chosen, std::uint8_t* front) {
    const auto mask = static_cast<unsigned>(_mm_movemask_epi8(_mm_packs_epi16(chosen, __m128i{})));
    const __m128i order = _mm_load_si128(reinterpret_cast<const __m128i*>(compact_at_end.of[mask]));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(front - group_size), _mm_shuffle_epi8(words, order));
    return front - 2 * _mm_popcnt_u64(mask);
}

}  // namespace

void encode_four_lanes(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols,
                       std::size_t rows) {
    const code_table table(code);
    __m128i whole = load_lanes(writer.whole);
    __m128i partial = load_lanes(writer.partial);
    __m128i partial_bits = load_lanes(writer.partial_bits);
    std::uint8_t* front = writer.front[0];
    for (const std::uint8_t* row = symbols + 4 * rows; row != symbols;) {
        row -= 4;
        const __m128i entries = table.look_up(row);
        const __m128i grown = partial | _mm_sllv_epi32(entries & _mm_set1_epi32(0xFFFF), partial_bits);
        const __m128i filled = _mm_add_epi32(partial_bits, _mm_srli_epi32(entries, 16));
        const __m128i is_full = _mm_cmpgt_epi16(filled, _mm_set1_epi16(15));  // in the low word alone
        front = release(whole, is_full, front);
        whole = _mm_blendv_epi8(whole, grown, is_full);
        partial = _mm_srlv_epi32(grown, filled & _mm_set1_epi32(16));
        partial_bits = filled & _mm_set1_epi32(15);
    }
    store_lanes(writer.whole, whole);
    store_lanes(writer.partial, partial);
    store_lanes(writer.partial_bits, partial_bits);
    writer.front[0] = front;
}

}  // namespace hufflow::kernels::avx2
