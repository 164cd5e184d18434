// A lane's next 15 bits, inverted, are its peek. The peek gives the code's length, the two give its rank,
// and the rank gives the symbol. Inverted, every code fits in a byte, and the longest come first.
#include "kernels/avx2/byte_table.hpp"
#include "kernels/shared/row_batches.hpp"

namespace hufflow::kernels::avx2 {
namespace {

// Lengths carry this bias, which a look-up ignores. Added to the bits used of a word, it sets the top
// bit just when the word is used up.
constexpr unsigned length_bias = 128 - 16;

// Length falls as the peek rises, in steps. The peek's top 7 bits name a cell. Two tables count the steps
// between groups of 8 cells and those among the first 16 cells, and a comparison finds each of the others.
class length_steps {
public:
    // The steps after lengths 1 to 4 lie between groups, and those after 5 to 7 between cells.
    static constexpr unsigned max_coarse = 4;
    static constexpr unsigned max_fine = code::max_length - 8;

    HUFFLOW_INLINE explicit length_steps(const byte_code& code) {
        for (unsigned length = 1; length < code.longest; ++length)
            add((0x10000 - code.longer_from[length]) / 2);
    }

    HUFFLOW_INLINE bool fits(unsigned coarse, unsigned fine) const {
        return coarse_count_ <= coarse && fine_count_ <= fine;
    }

    /// With the bias. Comparisons to spare do no harm, since no peek is below zero.
    template <unsigned Coarse, unsigned Fine>
    HUFFLOW_INLINE vector lengths(const lane_words& peek) const {
        const vector cell =
            lane_words{_mm256_srli_epi16(peek.part[0], 8), _mm256_srli_epi16(peek.part[1], 8)}.to_bytes();
        vector sum = look_up(by_early_cell_, _mm256_add_epi8(cell, bytes_of(128 - 16)));
        HUFFLOW_UNROLL for (unsigned i = 0; i != Coarse; ++i) {
            sum = _mm256_sub_epi8(sum, _mm256_cmpgt_epi8(coarse_[i], cell));
        }
        if constexpr (Fine != 0) {
            sum = _mm256_add_epi8(
                sum, lane_words{fine_steps<Fine>(peek.part[0]), fine_steps<Fine>(peek.part[1])}.to_bytes());
        }
        return _mm256_add_epi8(sum, look_up(by_group_, nibbles_at<3>(cell)));
    }

private:
    // Peeks below `step` start a longer code than the others.
    HUFFLOW_INLINE void add(unsigned step) {
        const unsigned cells = step / 256;
        const bool is_between_cells = step % 256 == 0;
        if (is_between_cells && cells % 8 == 0) {
            raise_first(by_group_, cells / 8);
        } else if (is_between_cells && cells < 16) {
            raise_first(by_early_cell_, cells);
        } else if (is_between_cells && coarse_count_ < max_coarse) {
            coarse_[coarse_count_++] = bytes_of(cells);
        } else {
            fine_[fine_count_++] = words_of(step);
        }
    }

    HUFFLOW_INLINE static void raise_first(vector& table, unsigned entries) {
        const vector indices = table_of(0x0706050403020100, 0x0F0E0D0C0B0A0908);
        table = _mm256_sub_epi8(table, _mm256_cmpgt_epi8(bytes_of(entries), indices));
    }

    template <unsigned Fine>
    HUFFLOW_INLINE vector fine_steps(vector peek) const {
        vector above{};
        HUFFLOW_UNROLL for (unsigned i = 0; i < Fine; ++i) {
            above = _mm256_sub_epi16(above, _mm256_cmpgt_epi16(fine_[i], peek));
        }
        return above;
    }

    vector by_group_ = bytes_of(length_bias + 1);
    vector by_early_cell_{};
    vector coarse_[max_coarse] = {};  // cells
    vector fine_[max_fine] = {};      // peeks
    unsigned coarse_count_ = 0;
    unsigned fine_count_ = 0;
};

// The 32 lanes of one stream.
class stream_reader {
public:
    HUFFLOW_INLINE void resume(const lane_reader& reader, unsigned stream) {
        const unsigned first = stream * lanes_per_stream;
        older_ = lane_words::load(reader.older + first);
        newer_ = lane_words::load(reader.newer + first);
        used_ = held_or_used(lane_words::load(reader.held + first).to_bytes());
        hungry_ = signs(used_);
        next_ = reader.next[stream];
    }

    HUFFLOW_INLINE void suspend(lane_reader& reader, unsigned stream) const {
        const unsigned first = stream * lanes_per_stream;
        older_.store(reader.older + first);
        newer_.store(reader.newer + first);
        lane_words::from_bytes(held_or_used(used_)).store(reader.held + first);
        reader.next[stream] = next_;
    }

    HUFFLOW_INLINE const std::uint8_t* next() const { return next_; }

    /// Takes a word for each lane that holds under 16 bits. Each group of 8 lanes reads 16 bytes from
    /// where the groups before it stop, which is at most 48 bytes on, so all stay within `row_margin`.
    HUFFLOW_INLINE void refill() {
        prefetch(next_, 384);
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            const vector expand = load_halves(expand_from_start.of_group(hungry_, p),
                                              expand_from_start.of_group(hungry_, p + 2));
            const vector words =
                load_halves(next_ + bytes_before(hungry_, p), next_ + bytes_before(hungry_, p + 2));
            older_.part[p] = select(expand, older_.part[p], newer_.part[p]);
            newer_.part[p] = select(expand, newer_.part[p], _mm256_shuffle_epi8(words, expand));
        }
        next_ += bytes_before(hungry_, groups_per_stream);
        used_ = low_nibbles(used_);
    }

    /// After a refill. A peek of 16 bits would need a shift by up to 16, which no word can multiply by.
    HUFFLOW_INLINE lane_words peek() const {
        const lane_words scale = lane_words::powers_of_two(used_);
        lane_words peek;
        HUFFLOW_UNROLL for (unsigned p = 0; p < 2; ++p) {
            const vector shifted = _mm256_mullo_epi16(older_.part[p], scale.part[p]) |
                                   _mm256_mulhi_epu16(newer_.part[p], scale.part[p]);
            peek.part[p] = _mm256_andnot_si256(shifted, words_of(0x7FFF));
            // Clang would put off all this work until after the look-up that is meant to overlap it.
            asm volatile("" : "+x"(peek.part[p]));
        }
        return peek;
    }

    HUFFLOW_INLINE void consume(vector lengths) {
        used_ = _mm256_add_epi8(used_, lengths);
        hungry_ = signs(used_);
    }

private:
    HUFFLOW_INLINE static vector held_or_used(vector other) {
        return _mm256_sub_epi8(bytes_of(length_bias + 31), other);
    }

    lane_words older_;
    lane_words newer_;
    vector used_;           // of the low 31 bits of older:newer; between rows it has the lengths' bias
    std::uint32_t hungry_;  // a bit a lane, taken as soon as it is known, since the refill waits for it
    const std::uint8_t* next_;
};

// A row's path from the refill to the next one is long, and mostly waiting. So each step is done for all
// streams before the next begins, and the symbols of the row before are looked up in the middle.
template <unsigned Streams, unsigned Coarse, unsigned Fine>
class row_decoder {
public:
    /// The first row has none before it, so it gets meaningless symbols until its own are known.
    HUFFLOW_INLINE row_decoder(const byte_code& code, const length_steps& steps, std::uint8_t* first_row)
        : steps_(steps),
          symbol_of_({code.symbols}, code.symbol_count),
          rank_of_ones_(_mm256_add_epi8(load_table(code.rank_offset), ones_by_length())),
          waiting_row_(first_row) {}

    HUFFLOW_INLINE void decode_row(stream_reader (&streams)[Streams], std::uint8_t* row) {
        lane_words peek[Streams];
        vector lengths[Streams];
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; s += 2) {
            prefetch<intent::write>(row + s * lanes_per_stream, 2048);
        }
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) {
            streams[s].refill();
            peek[s] = streams[s].peek();
        }
        write_waiting_row();
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) {
            lengths[s] = steps_.lengths<Coarse, Fine>(peek[s]);
            streams[s].consume(lengths[s]);
        }
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) waiting_ranks_[s] = ranks(peek[s], lengths[s]);
        waiting_row_ = row;
    }

    HUFFLOW_INLINE void write_waiting_row() const {
        vector symbols[1][Streams];
        symbol_of_.look_up(waiting_ranks_, symbols);
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) {
            store(waiting_row_ + s * lanes_per_stream, symbols[0][s]);
        }
    }

private:
    HUFFLOW_INLINE vector ranks(const lane_words& peek, vector lengths) const {
        const lane_words scale = lane_words::powers_of_two<true>(lengths);
        const lane_words inverted_codes{_mm256_mulhi_epu16(peek.part[0], scale.part[0]),
                                        _mm256_mulhi_epu16(peek.part[1], scale.part[1])};
        return _mm256_sub_epi8(look_up(rank_of_ones_, lengths), inverted_codes.to_bytes());
    }

    length_steps steps_;  // a copy, which no store can alias
    byte_table<1> symbol_of_;
    vector rank_of_ones_;  // by length: the rank that a code of all ones would have
    vector waiting_ranks_[Streams] = {};
    std::uint8_t* waiting_row_;
};

template <unsigned Streams, unsigned Coarse, unsigned Fine>
std::size_t decode(lane_reader& reader, const byte_code& code, const length_steps& steps,
                   std::uint8_t* symbols, std::size_t rows) {
    row_decoder<Streams, Coarse, Fine> decoder(code, steps, symbols);
    const std::size_t done = decode_in_batches<stream_reader, Streams>(reader, decoder, symbols, rows);
    if (done != 0) decoder.write_waiting_row();
    return done;
}

template <unsigned Streams>
HUFFLOW_INLINE auto cheapest_loop(const length_steps& steps) {
    if (steps.fits(1, 0)) return decode<Streams, 1, 0>;
    if (steps.fits(2, 0)) return decode<Streams, 2, 0>;
    if (steps.fits(4, 0)) return decode<Streams, 4, 0>;
    if (steps.fits(2, 4)) return decode<Streams, 2, 4>;
    return decode<Streams, length_steps::max_coarse, length_steps::max_fine>;
}

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    const length_steps steps(code);
    return with_stream_count(reader.lanes, [&](auto streams) {
        return cheapest_loop<streams>(steps)(reader, code, steps, symbols, rows);
    });
}

}  // namespace hufflow::kernels::avx2
