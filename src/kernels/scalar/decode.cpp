#include "base/byte_order.hpp"
#include "kernels/scalar/decoding_table.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/rows.hpp"

#include <algorithm>
#include <bit>

#if defined(__SSE2__) || defined(__AARCH64EL__)
#define HUFFLOW_HAS_GROUPED_LANES
#include "kernels/scalar/grouped_lanes.hpp"
#endif

namespace hufflow::kernels::scalar {
namespace {

// A lane is 32 bits: its unread bits at the top, then a one that marks their end, then zeros. So it holds
// under 16 bits just when its lower half is zero.
template <unsigned Lanes>
class single_lanes {
public:
    explicit single_lanes(const lane_reader& reader) {
        for (unsigned i = 0; i < Lanes; ++i) {
            const std::uint32_t window = std::uint32_t{reader.older[i]} << 16 | reader.newer[i];
            lanes_[i] = (2 * window + 1) << (31 - reader.held[i]);
        }
    }

    void suspend(lane_reader& reader) const {
        for (unsigned i = 0; i < Lanes; ++i) {
            const int unused = std::countr_zero(lanes_[i]);
            const std::uint32_t window = lanes_[i] >> unused >> 1;
            reader.older[i] = static_cast<word>(window >> 16);
            reader.newer[i] = static_cast<word>(window);
            reader.held[i] = static_cast<word>(31 - unused);
        }
    }

    HUFFLOW_INLINE void decode_row(const decoding_table& table, const std::uint8_t** next,
                                   std::uint8_t* row) {
        constexpr unsigned stream_lanes = std::min(Lanes, lanes_per_stream);
        for (unsigned first = 0; first < Lanes; first += stream_lanes, ++next) {
            const std::uint8_t* at = *next;
            HUFFLOW_UNROLL for (unsigned i = 0; i < stream_lanes; ++i) row[first + i] =
                take_symbol(lanes_[first + i], table, at);
            *next = at;
        }
    }

private:
    using word = std::uint16_t;

    // Every lane loads a word, within the margin. One that has its marker in the upper half puts the word
    // and a new marker in its place. For the others the product is zero.
    HUFFLOW_INLINE static std::uint8_t take_symbol(std::uint32_t& lane, const decoding_table& table,
                                                   const std::uint8_t*& next) {
        const std::uint32_t fetched = base::load_ordered<word>(next);
        next += static_cast<word>(lane) == 0 ? 2 : 0;
        const std::uint32_t filled = lane + (2 * fetched + 1 - 0x10000) * ((lane & -lane) >> 16);
        const decoding_table::entry found = table.entries[filled >> (32 - table.index_bits)];
        lane = filled * found.scale;
        return static_cast<std::uint8_t>(found.symbol);
    }

    std::uint32_t lanes_[Lanes];
};

#if defined(HUFFLOW_HAS_GROUPED_LANES)
template <unsigned Lanes>
using best_lanes = std::conditional_t<(Lanes < lanes_per_stream), single_lanes<Lanes>, grouped_lanes<Lanes>>;
#else
template <unsigned Lanes>
using best_lanes = single_lanes<Lanes>;
#endif

template <unsigned Lanes>
std::size_t decode(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    constexpr unsigned streams = (Lanes + lanes_per_stream - 1) / lanes_per_stream;
    const decoding_table table(code);
    best_lanes<Lanes> lanes(reader);
    std::size_t row = 0;
    while (const std::size_t batch = safe_rows(reader, streams, rows - row)) {
        const std::uint8_t* next[streams];  // a copy, which no store can alias
        std::copy_n(reader.next, streams, next);
        for (const std::size_t end = row + batch; row != end; ++row)
            lanes.decode_row(table, next, symbols + row * Lanes);
        std::copy_n(next, streams, reader.next);
    }
    lanes.suspend(reader);
    return row;
}

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    static constexpr decltype(&decode<1>) loops[] = {decode<1>,  decode<2>,  decode<4>,  decode<8>,
                                                     decode<16>, decode<32>, decode<64>, decode<128>};
    return loops[std::countr_zero(reader.lanes)](reader, code, symbols, rows);
}

}  // namespace hufflow::kernels::scalar
