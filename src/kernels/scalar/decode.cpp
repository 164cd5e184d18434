#include "base/byte_order.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/rows.hpp"

#include <algorithm>

namespace hufflow::kernels::scalar {
namespace {

struct table_entry {
    std::uint8_t length;
    std::uint8_t symbol;
};

// Indexed by the next `code.longest` bits. A complete code fills exactly that many entries.
void fill_table(const byte_code& code, table_entry* entry) {
    for (unsigned rank = 0; rank < code.symbol_count; ++rank) {
        const std::uint8_t symbol = code.symbols[rank];
        const std::uint8_t length = code.lengths.of[symbol];
        entry = std::fill_n(entry, 1U << (code.longest - length), table_entry{length, symbol});
    }
}

}  // namespace

std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    table_entry table[1U << code::max_length];
    fill_table(code, table);
    const unsigned index_bits = code.longest;
    const std::uint32_t index_mask = (1U << index_bits) - 1;

    const unsigned lanes = reader.lanes;
    std::uint32_t window[max_lanes];  // older:newer
    std::uint32_t held[max_lanes];
    for (unsigned lane = 0; lane < lanes; ++lane) {
        window[lane] = std::uint32_t{reader.older[lane]} << 16 | reader.newer[lane];
        held[lane] = reader.held[lane];
    }

    const unsigned stream_lanes = std::min(lanes, lanes_per_stream);
    std::size_t row = 0;
    for (; row < rows && safe_rows(reader, (lanes + lanes_per_stream - 1) / lanes_per_stream, 1) != 0;
         ++row) {
        std::uint8_t* const row_symbols = symbols + row * lanes;
        for (std::size_t first = 0; first < lanes; first += stream_lanes) {
            const std::uint8_t* next = reader.next[first / lanes_per_stream];
#pragma GCC unroll 8
            for (std::size_t lane = first; lane < first + stream_lanes; ++lane) {
                // The word is always loaded, within the margin, and dropped again if the lane has enough.
                const std::uint32_t unwanted_bits = held[lane] & 16;
                const std::uint64_t refilled =
                    (std::uint64_t{window[lane]} << 16 | base::load_ordered<std::uint16_t>(next)) >>
                    unwanted_bits;
                next += 2 - unwanted_bits / 8;
                const std::uint32_t bits = held[lane] | 16;
                const table_entry& entry = table[(refilled >> (bits - index_bits)) & index_mask];
                window[lane] = static_cast<std::uint32_t>(refilled);
                held[lane] = bits - entry.length;
                row_symbols[lane] = entry.symbol;
            }
            reader.next[first / lanes_per_stream] = next;
        }
    }

    for (unsigned lane = 0; lane < lanes; ++lane) {
        reader.older[lane] = static_cast<std::uint16_t>(window[lane] >> 16);
        reader.newer[lane] = static_cast<std::uint16_t>(window[lane]);
        reader.held[lane] = static_cast<std::uint16_t>(held[lane]);
    }
    return row;
}

}  // namespace hufflow::kernels::scalar
