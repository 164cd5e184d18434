// A lane's next 16 bits (its peek) give the code's length, the length and the bits give its rank, and
// the rank gives the symbol. Lengths are handled as `rest`, the 16 - length bits of the peek that follow
// the code, since that is what both the shift and the bit count need.
#include "kernels/avx512/avx512.hpp"
#include "kernels/avx512/stripe_hasher.hpp"
#include "kernels/shared/rows.hpp"

namespace hufflow::kernels::avx512 {
namespace {

using code::cell_bits;
constexpr unsigned cells = 1U << cell_bits;

// Length rises with the peek, in steps at `longer_from`. A step table cuts the top of the peek's range
// into 128 cells, and counts the steps that it was given up to each cell. The coarse table spans the whole
// range. A step between its cells needs a finer table, and there always is one: the codes longer than l
// bits are at most 256, so they fill at most the top 128 cells of l bits each.
class step_table {
public:
    HUFFLOW_INLINE void start(unsigned resolution, unsigned value) {
        shift_ = 16 - resolution;
        base_ = 0x10000 - (cells << shift_);
        halves_[0] = halves_[1] = bytes_of(value);
    }

    /// Peeks below the table's range share its first cell, so a step may not start there.
    HUFFLOW_INLINE bool can_hold(unsigned step) const {
        return step % (1U << shift_) == 0 && (step > base_ || base_ == 0);
    }

    HUFFLOW_INLINE void lower_from(unsigned step) {
        const vector first_cell = bytes_of((step - base_) >> shift_);
        HUFFLOW_UNROLL for (unsigned half = 0; half < 2; ++half) {
            const __mmask64 reached =
                _mm512_cmpge_epu8_mask(byte_indices() | bytes_of(half * width), first_cell);
            halves_[half] = _mm512_mask_sub_epi8(halves_[half], reached, halves_[half], bytes_of(1));
        }
    }

    HUFFLOW_INLINE vector coarse_look_up(vector peek) const {
        return at(_mm512_srli_epi16(peek, 16 - cell_bits));
    }

    HUFFLOW_INLINE vector fine_look_up(vector peek) const {
        return at(_mm512_srlv_epi16(_mm512_subs_epu16(peek, words_of(base_)), words_of(shift_)));
    }

private:
    HUFFLOW_INLINE vector at(vector cell) const {
        constexpr __mmask64 low_bytes = 0x5555555555555555;
        return _mm512_maskz_permutex2var_epi8(low_bytes, halves_[0], cell, halves_[1]);
    }

    vector halves_[2];
    unsigned base_;
    unsigned shift_;
};

constexpr unsigned max_fine_tables = code::max_length - 1 - cell_bits;

// A peek's `rest` is the sum of its entries in these tables, mod 256.
struct length_tables {
    step_table coarse;
    step_table fine[max_fine_tables];
    unsigned fine_count = 0;

    // Steps are placed from the finest down, so a table that must exist takes all the others that it can.
    HUFFLOW_INLINE explicit length_tables(const byte_code& code) {
        coarse.start(cell_bits, 15);
        for (unsigned length = code.longest - 1; length >= 1; --length) {
            table_for(code.longer_from[length]).lower_from(code.longer_from[length]);
        }
    }

private:
    HUFFLOW_INLINE step_table& table_for(unsigned step) {
        if (coarse.can_hold(step)) return coarse;
        if (fine_count == 0 || !fine[fine_count - 1].can_hold(step)) {
            fine[fine_count++].start(16 - _tzcnt_u32(step), 0);
        }
        return fine[fine_count - 1];
    }
};

// Tells whether a code has more than so many bits, straight from the peek. Its top `Bits` bits decide.
template <unsigned Bits>
class length_limits {
public:
    HUFFLOW_INLINE explicit length_limits(const byte_code& code) {
        constexpr __mmask16 lengths = (2U << code::max_length) - 1;
        const vector longer_from =
            _mm512_mask_loadu_epi32(_mm512_set1_epi32(0x10000), lengths, code.longer_from);
        longer_from_ =
            _mm512_broadcast_i64x4(_mm512_cvtepi32_epi16(_mm512_srli_epi32(longer_from, 16 - Bits)));
    }

    /// `limit` counts mod 16, since the table stands twice.
    HUFFLOW_INLINE __mmask32 is_longer(vector peek, vector limit) const {
        return _mm512_cmpge_epu16_mask(_mm512_srli_epi16(peek, 16 - Bits),
                                       _mm512_permutexvar_epi16(limit, longer_from_));
    }

private:
    vector longer_from_;
};

// The 32 lanes of one stream. A lane is hungry while it holds under 16 bits. Otherwise it holds all of
// `newer_` and `spare_` bits of `older_`.
class stream_reader {
public:
    HUFFLOW_INLINE void resume(const lane_reader& reader, unsigned stream) {
        older_ = load(reader.older + stream * lanes_per_stream);
        newer_ = load(reader.newer + stream * lanes_per_stream);
        spare_ = load(reader.held + stream * lanes_per_stream);
        hungry_ = _mm512_testn_epi16_mask(spare_, words_of(16));
        next_ = reader.next[stream];
    }

    HUFFLOW_INLINE void suspend(lane_reader& reader, unsigned stream) const {
        store(reader.older + stream * lanes_per_stream, older_);
        store(reader.newer + stream * lanes_per_stream, newer_);
        const vector spare = spare_ & words_of(15);
        store(reader.held + stream * lanes_per_stream,
              _mm512_mask_mov_epi16(spare | words_of(16), hungry_, spare));
        reader.next[stream] = next_;
    }

    HUFFLOW_INLINE const std::uint8_t* next() const { return next_; }

    /// Reads `row_margin` bytes, of which it takes one word for each hungry lane.
    HUFFLOW_INLINE void refill() {
        prefetch(next_, 384);
        older_ = _mm512_mask_mov_epi16(older_, hungry_, newer_);
        newer_ = _mm512_mask_expand_epi16(newer_, hungry_, load(next_));
        next_ += 2 * _mm_popcnt_u64(hungry_);
    }

    /// After a refill.
    HUFFLOW_INLINE vector peek() const { return _mm512_shrdv_epi16(newer_, older_, spare_); }

    /// A code that takes more than the spare bits leaves its lane hungry. Asking that, and not the code's
    /// length, lets the next refill start a look-up sooner.
    template <unsigned Bits>
    HUFFLOW_INLINE void foresee_hunger(vector peek, const length_limits<Bits>& limits) {
        hungry_ = limits.is_longer(peek, spare_);
    }

    HUFFLOW_INLINE void keep(vector rest) { spare_ = _mm512_add_epi8(spare_, rest); }

private:
    vector older_;
    vector newer_;
    vector spare_;  // mod 16
    __mmask32 hungry_;
    const std::uint8_t* next_;
};

class symbol_tables {
public:
    HUFFLOW_INLINE explicit symbol_tables(const byte_code& code) : symbol_of_(code.symbols) {
        const vector by_length =
            _mm512_broadcast_i32x4(_mm_load_si128(reinterpret_cast<const __m128i*>(code.rank_offset)));
        offset_by_rest_ = _mm512_shuffle_epi8(by_length, _mm512_sub_epi8(bytes_of(64), byte_indices()));
    }

    /// The rank is in the low byte of each word.
    HUFFLOW_INLINE vector ranks(vector peek, vector rest) const {
        return _mm512_add_epi8(_mm512_srlv_epi16(peek, rest), _mm512_shuffle_epi8(offset_by_rest_, rest));
    }

    /// The symbols of two streams.
    template <bool Narrow>
    HUFFLOW_INLINE vector symbols(vector first_ranks, vector second_ranks) const {
        const vector even_bytes = _mm512_add_epi8(byte_indices(), byte_indices());
        return symbol_of_.look_up<Narrow>(_mm512_permutex2var_epi8(first_ranks, even_bytes, second_ranks));
    }

private:
    byte_table symbol_of_;
    vector offset_by_rest_;
};

// Each step is done for all streams before the next begins, so that their long waits overlap.
template <unsigned Streams, unsigned FineTables, bool Narrow, unsigned Bits>
HUFFLOW_INLINE void decode_row(stream_reader (&streams)[Streams], const length_tables& lengths,
                               const length_limits<Bits>& limits, const symbol_tables& tables,
                               std::uint8_t* row) {
    vector peek[Streams];
    vector rest[Streams];
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].refill();
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) peek[s] = streams[s].peek();
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].foresee_hunger(peek[s], limits);
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) rest[s] = lengths.coarse.coarse_look_up(peek[s]);
    HUFFLOW_UNROLL for (unsigned f = 0; f != FineTables; ++f) {
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) {
            rest[s] = _mm512_add_epi8(rest[s], lengths.fine[f].fine_look_up(peek[s]));
        }
    }
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].keep(rest[s]);

    if constexpr (Streams == 1) {
        const vector ranks = tables.ranks(peek[0], rest[0]);
        _mm512_mask_storeu_epi64(row, 0x0F, tables.symbols<Narrow>(ranks, ranks));
    } else {
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; s += 2) {
            prefetch<intent::write>(row + s * lanes_per_stream, 2048);
            store(row + s * lanes_per_stream, tables.symbols<Narrow>(tables.ranks(peek[s], rest[s]),
                                                                     tables.ranks(peek[s + 1], rest[s + 1])));
        }
    }
}

template <unsigned Streams, unsigned FineTables, bool Narrow>
std::size_t decode(lane_reader& reader, const byte_code& code, const length_tables& shared_lengths,
                   std::uint8_t* symbols, std::size_t rows) {
    const length_tables lengths = shared_lengths;  // a copy, which no store can alias
    constexpr unsigned deciding_bits = FineTables == 0 ? cell_bits : code::max_length;  // a cell is at hand
    const length_limits<deciding_bits> limits(code);
    const symbol_tables tables(code);
    stream_reader streams[Streams];
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].resume(reader, s);

    // The hash stays a row behind, so the block has over 240 bytes and goes on beyond what is hashed.
    constexpr std::size_t row_size = Streams * lanes_per_stream;
    const bool hashes = row_size == 2 * stripe_hasher::stripe_size && reader.hash != nullptr;
    stripe_hasher hasher;
    if (hashes) hasher.resume(*reader.hash);

    std::size_t done = 0;
    while (const std::size_t batch = safe_rows(reader, Streams, rows - done)) {
        std::uint8_t* row = symbols + done * row_size;
        for (const std::uint8_t* const end = row + batch * row_size; row != end; row += row_size) {
            decode_row<Streams, FineTables, Narrow>(streams, lengths, limits, tables, row);
            if (hashes && hasher.next() + row_size <= row) hasher.take<2>();
        }
        done += batch;
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) reader.next[s] = streams[s].next();
    }
    if (hashes) hasher.suspend(*reader.hash);
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].suspend(reader, s);
    return done;
}

template <unsigned Streams, bool Narrow>
constexpr decltype(&decode<1, 0, false>) loops[max_fine_tables + 1] = {
    decode<Streams, 0, Narrow>, decode<Streams, 1, Narrow>, decode<Streams, 2, Narrow>,
    decode<Streams, 3, Narrow>, decode<Streams, 4, Narrow>};

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    const length_tables lengths(code);
    if (reader.hash != nullptr && reader.hash->hashed == 0) start_hash(*reader.hash);
    return with_stream_count(reader.lanes, [&](auto streams) {
        const auto& by_fine_count = code.symbol_count <= 128 ? loops<streams, true> : loops<streams, false>;
        return by_fine_count[lengths.fine_count](reader, code, lengths, symbols, rows);
    });
}

}  // namespace hufflow::kernels::avx512
