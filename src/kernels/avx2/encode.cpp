// The lanes hold their bits inverted. An inverted code fits in a byte, however long it is, so one
// look-up gives it and nothing needs masking.
#include "kernels/avx2/byte_table.hpp"
#include "kernels/shared/rows.hpp"
#include "kernels/shared/word_shuffles.hpp"

namespace hufflow::kernels::avx2 {
namespace {

// The 32 lanes of one stream.
class stream_writer {
public:
    HUFFLOW_INLINE void resume(const lane_writer& writer, unsigned stream) {
        const unsigned first = stream * lanes_per_stream;
        partial_bits_ = lane_words::load(writer.partial_bits + first).to_bytes();
        whole_ = lane_words::load(writer.whole + first);
        partial_ = inverted(lane_words::load(writer.partial + first));
        front_ = writer.front[stream];
    }

    HUFFLOW_INLINE void suspend(lane_writer& writer, unsigned stream) const {
        const unsigned first = stream * lanes_per_stream;
        lane_words::from_bytes(partial_bits_).store(writer.partial_bits + first);
        whole_.store(writer.whole + first);
        inverted(partial_).store(writer.partial + first);
        writer.front[stream] = front_;
    }

    HUFFLOW_INLINE void prepend(vector inverted_codes, vector lengths) {
        const vector filled = _mm256_add_epi8(partial_bits_, lengths);
        const vector is_full = _mm256_cmpgt_epi8(filled, bytes_of(15));
        release(signs(is_full));

        const lane_words codes = lane_words::from_bytes(inverted_codes);
        const lane_words scale = lane_words::powers_of_two(partial_bits_);
        const lane_words full = lane_words::from_bytes(is_full, is_full);
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            const vector word = partial_.part[p] | _mm256_mullo_epi16(codes.part[p], scale.part[p]);
            const vector overflow = _mm256_mulhi_epu16(codes.part[p], scale.part[p]);
            whole_.part[p] = _mm256_blendv_epi8(whole_.part[p], ~word, full.part[p]);
            partial_.part[p] = _mm256_blendv_epi8(word, overflow, full.part[p]);
        }
        partial_bits_ = low_nibbles(filled);
    }

private:
    HUFFLOW_INLINE lane_words inverted(lane_words partial) const {
        const lane_words limit = lane_words::powers_of_two(partial_bits_);
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            partial.part[p] ^= _mm256_sub_epi16(limit.part[p], words_of(1));
        }
        return partial;
    }

    // Eight lanes at a time, from the last. Each store ends at the front, so it spoils at most 16 bytes of
    // the margin and none of the words that are in place.
    HUFFLOW_INLINE void release(std::uint32_t lanes) {
        const auto group = [=](unsigned g) { return lanes >> (g * lanes_per_shuffle) & 0xFF; };
        vector words[2];
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            words[p] = _mm256_shuffle_epi8(
                whole_.part[p], load_halves(collect_at_end.of[group(p)], collect_at_end.of[group(p + 2)]));
        }
        prepend_group<1>(words[1], group(3));
        prepend_group<1>(words[0], group(2));
        prepend_group<0>(words[1], group(1));
        prepend_group<0>(words[0], group(0));
    }

    template <unsigned Half>
    HUFFLOW_INLINE void prepend_group(vector words, std::uint32_t lanes) {
        store_half<Half>(front_ - 2 * lanes_per_shuffle, words);
        front_ -= 2 * _mm_popcnt_u64(lanes);
    }

    lane_words whole_;    // not inverted
    lane_words partial_;  // inverted
    vector partial_bits_;
    std::uint8_t* front_;
};

// The registers hold just one stream, so the streams take turns on a tile that stays in the nearest cache.
constexpr std::size_t tile_rows = 64;

template <unsigned Slices>
void encode(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    std::uint8_t inverted_codes[Slices * nibble_table::size];
    for (unsigned symbol = 0; symbol < sizeof inverted_codes; ++symbol) {
        inverted_codes[symbol] =
            static_cast<std::uint8_t>(~code.low_byte[symbol] & ((1 << code.lengths.of[symbol]) - 1));
    }
    const byte_table<Slices> inverted_code_of(inverted_codes);
    const byte_table<Slices> length_of(code.lengths.of);

    const std::size_t row_size = writer.lanes;
    while (rows != 0) {
        const std::size_t first_row = rows > tile_rows ? rows - tile_rows : 0;
        for (unsigned s = 0; s < row_size / lanes_per_stream; ++s) {
            stream_writer stream;
            stream.resume(writer, s);
            for (std::size_t row = rows; row-- > first_row;) {
                const vector bytes = load(symbols + row * row_size + s * lanes_per_stream);
                stream.prepend(inverted_code_of[bytes], length_of[bytes]);
            }
            stream.suspend(writer, s);
        }
        rows = first_row;
    }
}

}  // namespace

void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    vector upper_lengths{};
    for (unsigned at = 128; at < code::byte_values; at += width) upper_lengths |= load(code.lengths.of + at);
    const bool narrow = _mm256_testz_si256(upper_lengths, upper_lengths);
    (narrow ? encode<8> : encode<16>)(writer, code, symbols, rows);
}

}  // namespace hufflow::kernels::avx2
