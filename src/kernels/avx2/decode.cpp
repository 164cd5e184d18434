// A lane's next 15 bits, inverted, are its peek. The peek gives the code's length, and the two give its
// rank. A second pass turns ranks into symbols. Inverted, the longest codes have the lowest peeks, and
// every code fits in a byte.
#include "kernels/avx2/byte_table.hpp"
#include "kernels/shared/rows.hpp"
#include "kernels/shared/word_shuffles.hpp"

namespace hufflow::kernels::avx2 {
namespace {

constexpr unsigned peek_bits = 15;

// Lengths carry this, which a look-up ignores. Added to the bits used of a word, it sets the sign at 16.
constexpr unsigned length_bias = 0x80 - 16;

class length_finder {
public:
    HUFFLOW_INLINE explicit length_finder(const byte_code& code) {
        const auto longer_below = [&](unsigned length) { return (0x10000 - code.longer_from[length]) / 2; };
        std::uint8_t least[16], steps_in[16] = {}, steps_above[16] = {};
        for (auto& entry : least) entry = length_bias + 1;
        for (unsigned length = 1; length <= 8; ++length) {
            const unsigned step = longer_below(length) >> 7;
            const auto bit = static_cast<std::uint8_t>(1U << length >> 5);
            const auto high = static_cast<std::uint8_t>(step / 16),
                       low = static_cast<std::uint8_t>(step % 16);
            for (std::uint8_t i = 0; i < 16; ++i) {
                least[i] = static_cast<std::uint8_t>(least[i] + (i < high));
                steps_in[i] |= i == high ? bit : 0;
                steps_above[i] |= i < low ? bit : 0;
            }
        }
        least_ = nibble_table(least);
        steps_in_ = nibble_table(steps_in);
        steps_above_ = nibble_table(steps_above);
        for (unsigned i = 0; i < 3; ++i) fine_[i] = words_of(longer_below(9 + i));
    }

    template <unsigned Fine>
    HUFFLOW_INLINE vector lengths(const lane_words& peek) const {
        const vector top =
            lane_words{_mm256_srli_epi16(peek.part[0], 7), _mm256_srli_epi16(peek.part[1], 7)}.to_bytes();
        const vector high = high_nibbles(top);
        vector sum = least_[high];
        if constexpr (Fine != 0) {
            vector longer[2] = {};
            HUFFLOW_UNROLL for (unsigned i = 0; i != Fine; ++i) {
                HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
                    longer[p] = _mm256_add_epi16(longer[p], _mm256_cmpgt_epi16(fine_[i], peek.part[p]));
                }
            }
            sum = _mm256_sub_epi8(sum, _mm256_packs_epi16(longer[0], longer[1]));
        }
        const auto bits_set = nibble_table::of([](unsigned i) { return __builtin_popcount(i); });
        return _mm256_add_epi8(sum, bits_set[steps_in_[high] & steps_above_[low_nibbles(top)]]);
    }

private:
    nibble_table least_, steps_in_, steps_above_;
    vector fine_[3];
};

class rank_finder {
public:
    HUFFLOW_INLINE explicit rank_finder(const byte_code& code)
        : rank_of_ones_(nibble_table::of(
              [&](unsigned length) { return code.rank_offset[length] + (1U << length) - 1; })) {}

    HUFFLOW_INLINE vector ranks(const lane_words& peek, vector lengths) const {
        lane_words codes = lane_words::powers_of_two<16 - peek_bits>(lengths);
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) codes.part[p] =
            _mm256_mulhi_epu16(peek.part[p], codes.part[p]);
        return _mm256_sub_epi8(rank_of_ones_[lengths], codes.to_bytes());
    }

private:
    nibble_table rank_of_ones_;
};

// The 32 lanes of one stream.
class stream_reader {
public:
    HUFFLOW_INLINE void resume(const lane_reader& reader, unsigned stream) {
        const unsigned first = stream * lanes_per_stream;
        older_ = lane_words::load(reader.older + first);
        newer_ = lane_words::load(reader.newer + first);
        used_ = _mm256_sub_epi8(bytes_of(length_bias + 31), lane_words::load(reader.held + first).to_bytes());
        next_ = reader.next[stream];
    }

    HUFFLOW_INLINE void suspend(lane_reader& reader, unsigned stream) const {
        const unsigned first = stream * lanes_per_stream;
        older_.store(reader.older + first);
        newer_.store(reader.newer + first);
        lane_words::from_bytes(_mm256_sub_epi8(bytes_of(length_bias + 31), used_)).store(reader.held + first);
        reader.next[stream] = next_;
    }

    HUFFLOW_INLINE const std::uint8_t* next() const { return next_; }

    HUFFLOW_INLINE void refill() {
        prefetch(next_, 384);
        const std::uint64_t hungry = signs(used_);
        const auto shuffle = [=](unsigned g) { return deal_from_start.of[hungry >> (8 * g) & 0xFF]; };
        const auto words = [&](unsigned g) {
            return next_ + 2 * _mm_popcnt_u64(hungry & ((1ULL << (8 * g)) - 1));
        };
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            const vector deal = load_halves(shuffle(p), shuffle(p + 2));
            const vector dealt = _mm256_shuffle_epi8(load_halves(words(p), words(p + 2)), deal);
            older_.part[p] = _mm256_blendv_epi8(newer_.part[p], older_.part[p], deal);
            newer_.part[p] = _mm256_blendv_epi8(dealt, newer_.part[p], deal);
        }
        next_ = words(4);
        used_ = low_nibbles(used_);
    }

    HUFFLOW_INLINE lane_words peek() const {
        lane_words result = lane_words::powers_of_two(used_);
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            const vector scale = result.part[p];
            result.part[p] = _mm256_andnot_si256(
                _mm256_mullo_epi16(older_.part[p], scale) | _mm256_mulhi_epu16(newer_.part[p], scale),
                words_of(0x7FFF));
        }
        return result;
    }

    HUFFLOW_INLINE void consume(vector lengths) { used_ = _mm256_add_epi8(used_, lengths); }

private:
    lane_words older_;
    lane_words newer_;
    vector used_;
    const std::uint8_t* next_;
};

template <unsigned Streams, unsigned Fine>
HUFFLOW_INLINE void decode_row(stream_reader (&streams)[Streams], const length_finder& lf,
                               const rank_finder& rf, std::uint8_t* row) {
    lane_words peek[Streams];
    vector lengths[Streams];
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; s += 2) prefetch(row + s * lanes_per_stream, 2048);
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].refill();
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) peek[s] = streams[s].peek();
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) {
        lengths[s] = lf.lengths<Fine>(peek[s]);
        streams[s].consume(lengths[s]);
    }
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s)
        store(row + s * lanes_per_stream, rf.ranks(peek[s], lengths[s]));
}

template <unsigned Streams, unsigned Fine>
std::size_t decode_ranks(lane_reader& reader, const length_finder& shared_lengths,
                         const rank_finder& shared_ranks, std::uint8_t* ranks, std::size_t rows) {
    const length_finder lf = shared_lengths;
    const rank_finder rf = shared_ranks;
    stream_reader streams[Streams];
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].resume(reader, s);
    for (std::size_t row = 0; row != rows; ++row)
        decode_row<Streams, Fine>(streams, lf, rf, ranks + row * Streams * lanes_per_stream);
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].suspend(reader, s);
    return rows;
}

template <unsigned Slices>
void ranks_to_symbols(const byte_code& code, std::uint8_t* bytes, std::size_t size) {
    const byte_table<Slices> symbol_of(code.symbols);
    for (std::size_t at = 0; at != size; at += width) store(bytes + at, symbol_of[load(bytes + at)]);
}

constexpr decltype(&ranks_to_symbols<1>) translators[] = {
    ranks_to_symbols<2>,  ranks_to_symbols<4>,  ranks_to_symbols<6>,  ranks_to_symbols<8>,
    ranks_to_symbols<10>, ranks_to_symbols<12>, ranks_to_symbols<14>, ranks_to_symbols<16>};

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    const length_finder lf(code);
    const rank_finder rf(code);
    const auto translate = translators[(code.symbol_count - 1) / 32];
    return with_stream_count(reader.lanes, [&](auto streams) {
        const std::size_t tile = 8192 / (streams * 32);
        std::size_t row = 0;
        while (const std::size_t batch = safe_rows(reader, streams, rows - row < tile ? rows - row : tile)) {
            std::uint8_t* const at = symbols + row * streams * 32;
            (code.longest <= 9 ? decode_ranks<streams, 0> : decode_ranks<streams, 3>)(reader, lf, rf, at,
                                                                                      batch);
            translate(code, at, batch * streams * 32);
            row += batch;
        }
        return row;
    });
}

}  // namespace hufflow::kernels::avx2
