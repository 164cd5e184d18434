#include "base/byte_order.hpp"
#include "kernels/scalar/scalar.hpp"

#include <algorithm>

namespace hufflow::kernels::scalar {

void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    std::uint64_t codes[code::byte_values];  // each moved up past a lane's whole word
    for (unsigned symbol = 0; symbol < code::byte_values; ++symbol) {
        const unsigned all_ones = (1U << code.lengths.of[symbol]) - 1;
        codes[symbol] = std::uint64_t{(0xFF00U | code.low_byte[symbol]) & all_ones} << 16;
    }

    const unsigned lanes = writer.lanes;
    std::uint32_t window[max_lanes];  // partial:whole
    std::uint32_t partial_bits[max_lanes];
    for (unsigned lane = 0; lane < lanes; ++lane) {
        window[lane] = std::uint32_t{writer.partial[lane]} << 16 | writer.whole[lane];
        partial_bits[lane] = writer.partial_bits[lane];
    }

    const unsigned stream_lanes = std::min(lanes, lanes_per_stream);
    for (std::size_t row = rows; row-- > 0;) {
        const std::uint8_t* const row_symbols = symbols + row * lanes;
        for (std::size_t first = 0; first < lanes; first += stream_lanes) {
            std::uint8_t* front = writer.front[first / lanes_per_stream];
#pragma GCC unroll 8
            for (std::size_t lane = first + stream_lanes; lane-- > first;) {
                const std::uint8_t symbol = row_symbols[lane];
                const std::uint64_t bits = window[lane] | codes[symbol] << partial_bits[lane];
                const std::uint32_t filled = partial_bits[lane] + code.lengths.of[symbol];
                // The word is always stored, in the margin, and kept only if the partial one filled up.
                const std::uint32_t released_bits = filled & 16;
                base::store_ordered(front - 2, static_cast<std::uint16_t>(bits));
                front -= released_bits / 8;
                window[lane] = static_cast<std::uint32_t>(bits >> released_bits);
                partial_bits[lane] = filled & 15;
            }
            writer.front[first / lanes_per_stream] = front;
        }
    }

    for (unsigned lane = 0; lane < lanes; ++lane) {
        writer.whole[lane] = static_cast<std::uint16_t>(window[lane]);
        writer.partial[lane] = static_cast<std::uint16_t>(window[lane] >> 16);
        writer.partial_bits[lane] = static_cast<std::uint16_t>(partial_bits[lane]);
    }
}

}  // namespace hufflow::kernels::scalar
