// Shifts are written as products, which are cheaper on baseline x86 and which compilers can vectorise there.
#include "base/byte_order.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/rows.hpp"

#include <algorithm>
#include <bit>

namespace hufflow::kernels::scalar {
namespace {

using word = std::uint16_t;

// Indexed by the next `code.longest` bits. A complete code fills exactly that many entries.
struct decoding_table {
    struct entry {
        word scale;  // 2 to the code's length
        word symbol;
    };

    explicit decoding_table(const byte_code& code) : index_bits(code.longest) {
        entry* next = entries;
        for (unsigned rank = 0; rank < code.symbol_count; ++rank) {
            const std::uint8_t symbol = code.symbols[rank];
            const unsigned length = code.lengths.of[symbol];
            next = std::fill_n(next, 1U << (code.longest - length),
                               entry{static_cast<word>(1U << length), symbol});
        }
    }

    entry entries[1U << code::max_length];
    unsigned index_bits;
};

// A lane is 32 bits: its unread bits at the top, then a one that marks their end, then zeros. So it holds
// under 16 bits just when its lower half is zero.
std::uint32_t marked_lane(const lane_reader& reader, unsigned lane) {
    const std::uint32_t window = std::uint32_t{reader.older[lane]} << 16 | reader.newer[lane];
    return (2 * window + 1) << (31 - reader.held[lane]);
}

void save_lane(lane_reader& reader, unsigned lane, std::uint32_t marked) {
    const int unused = std::countr_zero(marked);
    const std::uint32_t window = marked >> unused >> 1;
    reader.older[lane] = static_cast<word>(window >> 16);
    reader.newer[lane] = static_cast<word>(window);
    reader.held[lane] = static_cast<word>(31 - unused);
}

// Lanes that are few enough to stay in registers.
template <unsigned Lanes>
class few_lanes {
public:
    void resume(unsigned lane, std::uint32_t marked) { lanes_[lane] = marked; }
    [[nodiscard]] std::uint32_t marked(unsigned lane) const { return lanes_[lane]; }

    // Every lane loads a word, within the margin. One that has its marker in the upper half puts the word
    // and a new marker in its place. For the others the product is zero.
    void decode_row(const decoding_table& table, const std::uint8_t** next, std::uint8_t* row) {
        HUFFLOW_UNROLL for (unsigned i = 0; i < Lanes; ++i) {
            std::uint32_t lane = lanes_[i];
            const std::uint32_t fetched = base::load_ordered<word>(*next);
            *next += static_cast<word>(lane) == 0 ? 2 : 0;
            lane += (2 * fetched + 1 - 0x10000) * ((lane & -lane) >> 16);
            const decoding_table::entry found = table.entries[lane >> (32 - table.index_bits)];
            lanes_[i] = lane * found.scale;
            row[i] = static_cast<std::uint8_t>(found.symbol);
        }
    }

private:
    std::uint32_t lanes_[Lanes];
};

// The same steps, each in a loop of its own over the lanes' halves. Those that only calculate are vectorised,
// which leaves one plain loop to fetch words and one to look up codes.
template <unsigned Lanes>
class many_lanes {
public:
    void resume(unsigned lane, std::uint32_t marked) {
        upper_[lane] = static_cast<word>(marked >> 16);
        lower_[lane] = static_cast<word>(marked);
        is_hungry_[lane] = lower_[lane] == 0;
    }

    [[nodiscard]] std::uint32_t marked(unsigned lane) const {
        return std::uint32_t{upper_[lane]} << 16 | lower_[lane];
    }

    void decode_row(const decoding_table& table, const std::uint8_t** next, std::uint8_t* row) {
        for (unsigned s = 0; s < Lanes / lanes_per_stream; ++s)
            next[s] = fetch(next[s], s * lanes_per_stream);
        refill((16 - table.index_bits) % 16);
        look_up(table);
        consume(row);
    }

private:
    static word low_product(word a, word b) { return static_cast<word>(std::uint32_t{a} * b); }
    static word high_product(word a, word b) { return static_cast<word>(std::uint32_t{a} * b >> 16); }

    const std::uint8_t* fetch(const std::uint8_t* next, std::size_t first) {
        std::size_t taken = 0;
#pragma GCC unroll 32
        for (std::size_t i = 0; i < lanes_per_stream; ++i) {
            fetched_[first + i] = base::load_ordered<word>(next + 2 * taken);
            taken += is_hungry_[first + i];
        }
        return next + 2 * taken;
    }

    void refill(unsigned index_shift) {
        for (unsigned i = 0; i < Lanes; ++i) {
            const auto marker = static_cast<word>(upper_[i] & -upper_[i] & -is_hungry_[i]);
            const word high = high_product(fetched_[i], marker);
            const word low = low_product(fetched_[i], marker);
            upper_[i] = static_cast<word>((upper_[i] ^ marker) | high << 1 | low >> 15);
            lower_[i] = static_cast<word>(lower_[i] | low << 1 | marker);
            index_[i] = static_cast<word>(upper_[i] >> index_shift);
        }
    }

    void look_up(const decoding_table& table) {
#pragma GCC unroll 128
        for (std::size_t i = 0; i < Lanes; ++i) found_[i] = table.entries[index_[i]];
    }

    void consume(std::uint8_t* row) {
        for (unsigned i = 0; i < Lanes; ++i) {
            const word scale = found_[i].scale;
            upper_[i] = low_product(upper_[i], scale) | high_product(lower_[i], scale);
            lower_[i] = low_product(lower_[i], scale);
            is_hungry_[i] = lower_[i] == 0;
            row[i] = static_cast<std::uint8_t>(found_[i].symbol);
        }
    }

    alignas(16) word upper_[Lanes];
    word lower_[Lanes];
    word is_hungry_[Lanes];
    word fetched_[Lanes];
    word index_[Lanes];
    decoding_table::entry found_[Lanes];
};

template <unsigned Lanes>
std::size_t decode(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    constexpr unsigned streams = (Lanes + lanes_per_stream - 1) / lanes_per_stream;
    const decoding_table table(code);
    std::conditional_t<(Lanes < lanes_per_stream), few_lanes<Lanes>, many_lanes<Lanes>> lanes;
    for (unsigned i = 0; i < Lanes; ++i) lanes.resume(i, marked_lane(reader, i));

    std::size_t row = 0;
    while (const std::size_t batch = safe_rows(reader, streams, rows - row)) {
        const std::uint8_t* next[streams];  // a copy, which no store can alias
        std::copy_n(reader.next, streams, next);
        for (const std::size_t end = row + batch; row != end; ++row)
            lanes.decode_row(table, next, symbols + row * Lanes);
        std::copy_n(next, streams, reader.next);
    }
    for (unsigned i = 0; i < Lanes; ++i) save_lane(reader, i, lanes.marked(i));
    return row;
}

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    static constexpr decltype(&decode<1>) loops[] = {decode<1>,  decode<2>,  decode<4>,  decode<8>,
                                                     decode<16>, decode<32>, decode<64>, decode<128>};
    return loops[std::countr_zero(reader.lanes)](reader, code, symbols, rows);
}

}  // namespace hufflow::kernels::scalar
