#include "kernels/avx512/avx512.hpp"
#include "kernels/shared/rows.hpp"

namespace hufflow::kernels::avx512 {
namespace {

// The 32 lanes of one stream. Their bits stand at the top of high:low, so that prepending a code is a
// shift of both to the right.
class stream_writer {
public:
    HUFFLOW_INLINE void resume(const lane_writer& writer, unsigned stream) {
        const unsigned first = stream * lanes_per_stream;
        const vector whole = load(writer.whole + first);
        partial_bits_ = load(writer.partial_bits + first);
        high_ = _mm512_shrdv_epi16(whole, load(writer.partial + first), partial_bits_);
        low_ = _mm512_shrdv_epi16(_mm512_setzero_si512(), whole, partial_bits_);
        front_ = writer.front[stream];
    }

    HUFFLOW_INLINE void suspend(lane_writer& writer, unsigned stream) const {
        const unsigned first = stream * lanes_per_stream;
        store(writer.whole + first, whole_words());
        store(writer.partial + first, _mm512_shldv_epi16(_mm512_setzero_si512(), high_, partial_bits_));
        store(writer.partial_bits + first, partial_bits_);
        writer.front[stream] = front_;
    }

    /// Bits of `codes` above their lengths are ignored.
    HUFFLOW_INLINE void prepend(vector codes, vector lengths) {
        const vector filled = _mm512_add_epi16(partial_bits_, lengths);
        release(_mm512_test_epi16_mask(filled, words_of(16)));
        // A lane keeps at most 16 + 15 bits, so all that drops off `low_` has been released.
        low_ = _mm512_shrdv_epi16(low_, high_, lengths);
        high_ = _mm512_shrdv_epi16(high_, codes, lengths);
        partial_bits_ = filled & words_of(15);
    }

private:
    HUFFLOW_INLINE vector whole_words() const { return _mm512_shldv_epi16(high_, low_, partial_bits_); }

    // The store is masked, as the words behind these are already in place.
    HUFFLOW_INLINE void release(__mmask32 lanes) {
        const auto count = static_cast<unsigned>(_mm_popcnt_u32(lanes));
        front_ -= std::size_t{2} * count;
        _mm512_mask_storeu_epi16(front_, _bzhi_u32(~0U, count),
                                 _mm512_maskz_compress_epi16(lanes, whole_words()));
    }

    vector high_;
    vector low_;
    vector partial_bits_;
    std::uint8_t* front_;
};

// Loads the symbols of one or two streams, ordered so that unpacking the low halves of the 128-bit
// quarters gives the first stream, and the high halves the second.
template <unsigned Streams>
HUFFLOW_INLINE vector load_for_unpacking(const std::uint8_t* symbols) {
    const vector bytes = Streams == 1 ? _mm512_maskz_loadu_epi64(0x0F, symbols) : load(symbols);
    return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7), bytes);
}

template <unsigned Streams, bool Narrow>
void encode(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    constexpr std::size_t row_size = Streams * lanes_per_stream;
    const byte_table low_byte_of(code.low_byte);
    const byte_table length_of(code.lengths.of);
    const vector zeros = _mm512_setzero_si512();
    const vector ones = bytes_of(0xFF);

    stream_writer streams[Streams];
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].resume(writer, s);
    for (const std::uint8_t* row = symbols + rows * row_size; row != symbols;) {
        row -= row_size;
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; s += 2) {
            const vector bytes = load_for_unpacking<Streams>(row + s * lanes_per_stream);
            const vector codes = low_byte_of.look_up<Narrow>(bytes);
            const vector lengths = length_of.look_up<Narrow>(bytes);
            streams[s].prepend(_mm512_unpacklo_epi8(codes, ones), _mm512_unpacklo_epi8(lengths, zeros));
            if constexpr (Streams > 1) {
                streams[s + 1].prepend(_mm512_unpackhi_epi8(codes, ones),
                                       _mm512_unpackhi_epi8(lengths, zeros));
            }
        }
    }
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].suspend(writer, s);
}

}  // namespace

void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    const vector upper_lengths = load(code.lengths.of + 2 * width) | load(code.lengths.of + 3 * width);
    const bool narrow = _mm512_test_epi8_mask(upper_lengths, upper_lengths) == 0;
    with_stream_count(writer.lanes, [&](auto streams) {
        (narrow ? encode<streams, true> : encode<streams, false>)(writer, code, symbols, rows);
    });
}

}  // namespace hufflow::kernels::avx512
