// A lane is 32 bits: its unread bits at the top, then a one that marks their end, then zeros. Shifts are
// written as products, which are cheaper on baseline x86 and which compilers can vectorise there.
#include "base/byte_order.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/rows.hpp"

#include <algorithm>
#include <bit>

namespace hufflow::kernels::scalar {
namespace {

class decoding_table {
public:
    // Indexed by the next `code.longest` bits. A complete code fills exactly that many entries.
    explicit decoding_table(const byte_code& code) : shift_(32 - code.longest) {
        entry* next = entries_;
        for (unsigned rank = 0; rank < code.symbol_count; ++rank) {
            const std::uint8_t symbol = code.symbols[rank];
            const unsigned length = code.lengths.of[symbol];
            next = std::fill_n(next, 1U << (code.longest - length),
                               entry{static_cast<std::uint16_t>(1U << length), symbol});
        }
    }

    std::uint8_t take_symbol(std::uint32_t& lane) const {
        const entry& found = entries_[lane >> shift_];
        lane *= found.scale;
        return static_cast<std::uint8_t>(found.symbol);
    }

private:
    struct entry {
        std::uint16_t scale;  // 2 to the code's length
        std::uint16_t symbol;
    };

    entry entries_[1U << code::max_length];
    unsigned shift_;
};

// Every lane loads a word, within the margin. One that holds under 16 bits has its marker in the upper
// half, and puts the word and a new marker in its place. For the others the product is zero.
template <unsigned Lanes>
const std::uint8_t* refill(std::uint32_t* lanes, const std::uint8_t* next) {
    std::uint16_t words[Lanes];
    std::size_t taken = 0;
#pragma GCC unroll 32
    for (unsigned i = 0; i < Lanes; ++i) {
        words[i] = base::load_ordered<std::uint16_t>(next + 2 * taken);
        taken += static_cast<std::uint16_t>(lanes[i]) == 0;
    }
    for (unsigned i = 0; i < Lanes; ++i) {
        const std::uint32_t new_marker = (lanes[i] & -lanes[i]) >> 16;
        lanes[i] += (2U * words[i] + 1 - 0x10000) * new_marker;
    }
    return next + 2 * taken;
}

template <unsigned StreamLanes>
std::size_t decode(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    const decoding_table table(code);
    const std::size_t lane_count = StreamLanes == lanes_per_stream ? reader.lanes : StreamLanes;
    std::uint32_t lanes[StreamLanes == lanes_per_stream ? max_lanes : StreamLanes] = {};
    for (unsigned i = 0; i < lane_count; ++i) {
        const std::uint32_t window = std::uint32_t{reader.older[i]} << 16 | reader.newer[i];
        lanes[i] = (2 * window + 1) << (31 - reader.held[i]);
    }

    const auto streams = static_cast<unsigned>((lane_count + lanes_per_stream - 1) / lanes_per_stream);
    std::size_t row = 0;
    while (const std::size_t batch = safe_rows(reader, streams, rows - row)) {
        for (const std::size_t end = row + batch; row != end; ++row) {
            for (std::size_t first = 0; first < lane_count; first += StreamLanes) {
                const std::uint8_t*& next = reader.next[first / lanes_per_stream];
                next = refill<StreamLanes>(lanes + first, next);
            }
#pragma GCC unroll 8
            for (std::size_t i = 0; i < lane_count; ++i)
                symbols[row * lane_count + i] = table.take_symbol(lanes[i]);
        }
    }

    for (unsigned i = 0; i < lane_count; ++i) {
        const int unused = std::countr_zero(lanes[i]);
        const std::uint32_t window = lanes[i] >> unused >> 1;
        reader.older[i] = static_cast<std::uint16_t>(window >> 16);
        reader.newer[i] = static_cast<std::uint16_t>(window);
        reader.held[i] = static_cast<std::uint16_t>(31 - unused);
    }
    return row;
}

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    static constexpr decltype(&decode<1>) loops[] = {decode<1>, decode<2>,  decode<4>,
                                                     decode<8>, decode<16>, decode<32>};
    return loops[std::countr_zero(std::min(reader.lanes, lanes_per_stream))](reader, code, symbols, rows);
}

}  // namespace hufflow::kernels::scalar
