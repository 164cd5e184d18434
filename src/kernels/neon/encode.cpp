#include "kernels/neon/neon.hpp"
#include "kernels/shared/rows.hpp"

namespace hufflow::kernels::neon {
namespace {

// The codes of half a stream, with nothing above their lengths.
struct codewords {
    bytes low;
    bytes high;
    bytes lengths;
};

// Every byte that has a code is below `Alphabet`.
template <unsigned Alphabet>
HUFFLOW_INLINE codewords codewords_of(const byte_code& code, bytes symbols) {
    const bytes lengths = look_up<Alphabet>(code.lengths.of, symbols);
    const auto ones_below = [](bytes bits) { return ~vshlq_u8(vdupq_n_u8(0xFF), vreinterpretq_s8_u8(bits)); };
    return {look_up<Alphabet>(code.low_byte, symbols) & ones_below(lengths),
            ones_below(vqsubq_u8(lengths, vdupq_n_u8(8))), lengths};
}

// The 32 lanes of one stream.
class stream_writer {
public:
    HUFFLOW_INLINE stream_writer(const lane_writer& writer, unsigned stream) : front_(writer.front[stream]) {
        const unsigned first = stream * lanes_per_stream;
        HUFFLOW_UNROLL for (unsigned g = 0; g < groups_per_stream; ++g) {
            whole_[g] = vld1q_u16(writer.whole + first + g * lanes_per_group);
            partial_[g] = vld1q_u16(writer.partial + first + g * lanes_per_group);
        }
        HUFFLOW_UNROLL for (unsigned h = 0; h < halves; ++h) {
            partial_bits_[h] = load_narrowed(writer.partial_bits + first + h * width);
        }
    }

    HUFFLOW_INLINE void suspend(lane_writer& writer, unsigned stream) const {
        const unsigned first = stream * lanes_per_stream;
        HUFFLOW_UNROLL for (unsigned g = 0; g < groups_per_stream; ++g) {
            vst1q_u16(writer.whole + first + g * lanes_per_group, whole_[g]);
            vst1q_u16(writer.partial + first + g * lanes_per_group, partial_[g]);
        }
        HUFFLOW_UNROLL for (unsigned h = 0; h < halves; ++h) {
            store_widened(writer.partial_bits + first + h * width, partial_bits_[h]);
        }
        writer.front[stream] = front_;
    }

    HUFFLOW_INLINE void prepend(const codewords (&codes)[halves]) {
        const bytes sixteen = vdupq_n_u8(16);
        const bytes filled[halves] = {partial_bits_[0] + codes[0].lengths,
                                      partial_bits_[1] + codes[1].lengths};
        const bytes is_full[halves] = {vcgeq_u8(filled[0], sixteen), vcgeq_u8(filled[1], sixteen)};
        release(moving_lanes(is_full));

        HUFFLOW_UNROLL for (unsigned g = 0; g < groups_per_stream; ++g) {
            const unsigned h = g / 2;
            const words code = words_of_group(g, codes[h].low, codes[h].high);
            const words word = partial_[g] | shifted(g, code, partial_bits_[h]);
            const words overflow = shifted(g, code, partial_bits_[h] - sixteen);
            const words full = words_of_group(g, is_full[h], is_full[h]);
            whole_[g] = vbslq_u16(full, word, whole_[g]);
            partial_[g] = vbslq_u16(full, overflow, word);
        }
        HUFFLOW_UNROLL for (unsigned h = 0; h < halves; ++h) partial_bits_[h] = filled[h] & vdupq_n_u8(15);
    }

private:
    // The last group goes first. Each store ends with its group's words, so it spoils only the places of
    // the groups still to come, and at most 16 bytes of the margin.
    HUFFLOW_INLINE void release(moving_lanes lanes) {
        front_ -= lanes.bytes_before(groups_per_stream);
        HUFFLOW_UNROLL for (unsigned done = 0; done < groups_per_stream; ++done) {
            const unsigned g = groups_per_stream - 1 - done;
            vst1q_u8(front_ + lanes.bytes_before(g + 1) - group_size,
                     vqtbl1q_u8(vreinterpretq_u8_u16(whole_[g]), lanes.shuffle(compact_at_end, g)));
        }
    }

    words whole_[groups_per_stream];
    words partial_[groups_per_stream];
    bytes partial_bits_[halves];
    std::uint8_t* front_;
};

// The registers hold just one stream, so the streams take turns on a tile that stays in the nearest cache.
template <unsigned Alphabet>
void encode(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    constexpr std::size_t tile_rows = 64;
    const std::size_t row_size = writer.lanes;
    while (rows != 0) {
        const std::size_t first_row = rows > tile_rows ? rows - tile_rows : 0;
        for (unsigned s = 0; s < row_size / lanes_per_stream; ++s) {
            stream_writer stream(writer, s);
            for (std::size_t row = rows; row-- > first_row;) {
                const std::uint8_t* const at = symbols + row * row_size + s * lanes_per_stream;
                stream.prepend({codewords_of<Alphabet>(code, vld1q_u8(at)),
                                codewords_of<Alphabet>(code, vld1q_u8(at + width))});
            }
            stream.suspend(writer, s);
        }
        rows = first_row;
    }
}

}  // namespace

void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    bytes upper_lengths{};
    for (unsigned at = 128; at < code::byte_values; at += width)
        upper_lengths |= vld1q_u8(code.lengths.of + at);
    (vmaxvq_u8(upper_lengths) == 0 ? encode<128> : encode<256>)(writer, code, symbols, rows);
}

}  // namespace hufflow::kernels::neon
