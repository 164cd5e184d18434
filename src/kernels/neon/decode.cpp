// A lane's next 16 bits (its peek) give the code's length, the two give its rank, and the rank gives the
// symbol.
#include "kernels/neon/neon.hpp"
#include "kernels/shared/row_batches.hpp"

namespace hufflow::kernels::neon {
namespace {

// The peeks of half a stream.
struct peeks {
    words of_group[2];
};

// Length rises with the peek, in steps. The peek's top 7 bits name a cell, and a table counts the steps
// between cells. A comparison finds each step within a cell, which only codes of over 7 bits can make.
class length_steps {
public:
    explicit length_steps(const byte_code& code) {
        for (std::uint8_t& length : by_cell_) length = 1;
        for (unsigned length = 1; length < code.longest; ++length) {
            const unsigned step = code.longer_from[length];
            if (step % cell_size == 0) {
                for (unsigned cell = step / cell_size; cell < cells; ++cell) ++by_cell_[cell];
            } else {
                fine_[fine_count_++] = vdupq_n_u16(static_cast<std::uint16_t>(step));
            }
        }
    }

    HUFFLOW_INLINE bytes lengths(const peeks& peek) const {
        const auto& [first, second] = peek.of_group;
        bytes sum = look_up<cells>(by_cell_, vshrq_n_u8(high_bytes(first, second), 8 - code::cell_bits));
        for (unsigned i = 0; i < fine_count_; ++i) {
            sum -= low_bytes(vcgeq_u16(first, fine_[i]), vcgeq_u16(second, fine_[i]));
        }
        return sum;
    }

private:
    static constexpr unsigned cells = 1U << code::cell_bits;
    static constexpr unsigned cell_size = 0x10000 / cells;

    std::uint8_t by_cell_[cells];
    words fine_[code::max_length - 1 - code::cell_bits] = {};
    unsigned fine_count_ = 0;
};

// The 32 lanes of one stream.
class stream_reader {
public:
    HUFFLOW_INLINE void resume(const lane_reader& reader, unsigned stream) {
        const unsigned first = stream * lanes_per_stream;
        HUFFLOW_UNROLL for (unsigned g = 0; g < groups_per_stream; ++g) {
            older_[g] = vld1q_u16(reader.older + first + g * lanes_per_group);
            newer_[g] = vld1q_u16(reader.newer + first + g * lanes_per_group);
        }
        HUFFLOW_UNROLL for (unsigned h = 0; h < halves; ++h) {
            held_[h] = load_narrowed(reader.held + first + h * width);
        }
        next_ = reader.next[stream];
    }

    HUFFLOW_INLINE void suspend(lane_reader& reader, unsigned stream) const {
        const unsigned first = stream * lanes_per_stream;
        HUFFLOW_UNROLL for (unsigned g = 0; g < groups_per_stream; ++g) {
            vst1q_u16(reader.older + first + g * lanes_per_group, older_[g]);
            vst1q_u16(reader.newer + first + g * lanes_per_group, newer_[g]);
        }
        HUFFLOW_UNROLL for (unsigned h = 0; h < halves; ++h) {
            store_widened(reader.held + first + h * width, held_[h]);
        }
        reader.next[stream] = next_;
    }

    HUFFLOW_INLINE const std::uint8_t* next() const { return next_; }

    /// Takes a word for each lane that holds under 16 bits. Each group reads 16 bytes from where the
    /// groups before it stop, which is at most 48 bytes on, so all stay within `row_margin`.
    HUFFLOW_INLINE void refill() {
        const bytes sixteen = vdupq_n_u8(16);
        const moving_lanes hungry({vcltq_u8(held_[0], sixteen), vcltq_u8(held_[1], sixteen)});
        HUFFLOW_UNROLL for (unsigned g = 0; g < groups_per_stream; ++g) {
            const bytes expand = hungry.shuffle(expand_from_start, g);
            older_[g] = vbslq_u16(vreinterpretq_u16_u8(vcltq_u8(expand, sixteen)), newer_[g], older_[g]);
            newer_[g] = vreinterpretq_u16_u8(vqtbx1q_u8(vreinterpretq_u8_u16(newer_[g]),
                                                        vld1q_u8(next_ + hungry.bytes_before(g)), expand));
        }
        next_ += hungry.bytes_before(groups_per_stream);
        HUFFLOW_UNROLL for (bytes& held : held_) held |= sixteen;
    }

    /// After a refill.
    HUFFLOW_INLINE peeks peek(unsigned half) const {
        peeks result;
        HUFFLOW_UNROLL for (unsigned i = 0; i < 2; ++i) {
            const unsigned g = 2 * half + i;
            result.of_group[i] = shifted(g, older_[g], vdupq_n_u8(32) - held_[half]) |
                                 shifted(g, newer_[g], vdupq_n_u8(16) - held_[half]);
        }
        return result;
    }

    HUFFLOW_INLINE void consume(unsigned half, bytes lengths) { held_[half] -= lengths; }

private:
    words older_[groups_per_stream];
    words newer_[groups_per_stream];
    bytes held_[halves];
    const std::uint8_t* next_;
};

// The code has at most `Ranks` symbols.
template <unsigned Ranks>
class row_decoder {
public:
    explicit row_decoder(const byte_code& code)
        : steps_(code), rank_offset_(vld1q_u8(code.rank_offset)), symbols_(code.symbols) {}

    // All refills come first, so that their long waits overlap.
    template <unsigned Streams>
    HUFFLOW_INLINE void decode_row(stream_reader (&streams)[Streams], std::uint8_t* row) const {
        HUFFLOW_UNROLL for (stream_reader& stream : streams) stream.refill();
        HUFFLOW_UNROLL for (unsigned i = 0; i < Streams * halves; ++i) {
            stream_reader& stream = streams[i / halves];
            const peeks peek = stream.peek(i % halves);
            const bytes lengths = steps_.lengths(peek);
            stream.consume(i % halves, lengths);
            vst1q_u8(row + i * width, look_up<Ranks>(symbols_, ranks(peek, lengths)));
        }
    }

private:
    HUFFLOW_INLINE bytes ranks(const peeks& peek, bytes lengths) const {
        const bytes down = lengths - vdupq_n_u8(16);
        return low_bytes(shifted(0, peek.of_group[0], down), shifted(1, peek.of_group[1], down)) +
               vqtbl1q_u8(rank_offset_, lengths);
    }

    length_steps steps_;
    bytes rank_offset_;
    const std::uint8_t* symbols_;
};

template <unsigned Ranks>
std::size_t decode(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    const row_decoder<Ranks> decoder(code);
    return with_stream_count(reader.lanes, [&](auto streams) {
        return decode_in_batches<stream_reader, streams>(reader, decoder, symbols, rows);
    });
}

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    if (code.symbol_count <= 64) return decode<64>(reader, code, symbols, rows);
    if (code.symbol_count <= 128) return decode<128>(reader, code, symbols, rows);
    return decode<256>(reader, code, symbols, rows);
}

}  // namespace hufflow::kernels::neon
