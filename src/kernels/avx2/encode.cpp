// The lanes hold their bits inverted. An inverted code fits in a byte, however long it is, so one
// look-up gives it and nothing needs masking.
#include "kernels/avx2/byte_table.hpp"
#include "kernels/shared/rows.hpp"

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
            whole_.part[p] = select(full.part[p], ~word, whole_.part[p]);
            partial_.part[p] = select(full.part[p], overflow, word);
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

    // The last group goes first. Each store ends with its group's words, so it spoils only the places of
    // the groups still to come, and at most 16 bytes of the margin.
    HUFFLOW_INLINE void release(std::uint32_t lanes) {
        vector words[2];
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            const vector compact =
                load_halves(compact_at_end.of_group(lanes, p), compact_at_end.of_group(lanes, p + 2));
            words[p] = _mm256_shuffle_epi8(whole_.part[p], compact);
        }
        front_ -= bytes_before(lanes, groups_per_stream);
        const auto place = [&](unsigned group) {
            return front_ + bytes_before(lanes, group + 1) - group_size;
        };
        store_half<1>(place(3), words[1]);
        store_half<1>(place(2), words[0]);
        store_half<0>(place(1), words[1]);
        store_half<0>(place(0), words[0]);
    }

    lane_words whole_;    // not inverted
    lane_words partial_;  // inverted
    vector partial_bits_;
    std::uint8_t* front_;
};

template <unsigned Streams>
void encode(lane_writer& writer, const byte_table<2>& tables, const std::uint8_t* symbols, std::size_t rows) {
    constexpr std::size_t row_size = Streams * lanes_per_stream;
    stream_writer streams[Streams];
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].resume(writer, s);
    for (const std::uint8_t* row = symbols + rows * row_size; row != symbols;) {
        row -= row_size;
        vector bytes[Streams];
        vector entries[2][Streams];
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) bytes[s] = load(row + s * lanes_per_stream);
        tables.look_up(bytes, entries);
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) {
            streams[s].prepend(entries[0][s], entries[1][s]);
        }
    }
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].suspend(writer, s);
}

}  // namespace

void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    std::uint8_t inverted_codes[code::byte_values];
    for (unsigned at = 0; at < code::byte_values; at += width) {
        const vector all_ones = look_up(ones_by_length(), load(code.lengths.of + at));
        store(inverted_codes + at, _mm256_andnot_si256(load(code.low_byte + at), all_ones));
    }
    unsigned size = code::byte_values;
    while (code.lengths.of[size - 1] == 0) --size;
    const byte_table<2> tables({inverted_codes, code.lengths.of}, size);
    with_stream_count(writer.lanes, [&](auto streams) { encode<streams>(writer, tables, symbols, rows); });
}

}  // namespace hufflow::kernels::avx2
