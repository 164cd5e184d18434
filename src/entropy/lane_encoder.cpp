#include "base/byte_order.hpp"
#include "entropy/lanes.hpp"

#include <bit>

namespace hufflow::entropy_coding {

using kernels::lanes_per_stream;

// Each step up in speed is taken once its lanes cost only a few percent, and 128 once they cost half a one.
unsigned lanes_for(std::size_t symbols, const effort& level) {
    if (symbols >= 48 << 10) return 128;
    if (symbols >= (level.spares_lanes ? 24U : 12U) << 10) return 64;
    if (symbols >= (level.spares_lanes ? 12U : 3U) << 10) return 32;
    if (symbols >= 384) return 4;
    if (symbols >= 64) return 2;
    return symbols != 0 ? 1 : 0;
}

lane_encoder::lane_encoder(const kernels::kernel& kernel, unsigned lanes, std::size_t max_rows,
                           base::buffer& scratch)
    : encode_rows_(lanes == 4 && kernel.encode_four_lanes != nullptr
                       ? kernel.encode_four_lanes
                       : row_kernel(kernel, lanes).encode_rows) {
    // Beside its codes, a lane has under two words of padding. The last term keeps the streams in
    // different cache sets.
    const std::size_t row_bytes = (std::min<std::size_t>(lanes, lanes_per_stream) * code::max_length + 7) / 8;
    const std::size_t capacity = max_rows * row_bytes + 3 * kernels::row_margin + 5 * 64;
    auto* const memory =
        reinterpret_cast<std::uint8_t*>(scratch.reserve(streams_of(lanes) * capacity).data());
    writer_.lanes = lanes;
    for (unsigned s = 0; s < streams_of(lanes); ++s)
        stream_end_[s] = writer_.front[s] = memory + (s + 1) * capacity;
}

void lane_encoder::prepend(const code::byte_code& code, byte_span symbols) {
    const byte_span partial_row = symbols.last(symbols.size() % writer_.lanes);
    if (!partial_row.empty()) {
        std::array<std::uint8_t, kernels::max_lanes> row;
        row.fill(code.symbols[0]);
        std::ranges::copy(partial_row, row.begin());
        prepend_rows(code, row.data(), 1);
    }
    prepend_rows(code, symbols.data(), symbols.size() / writer_.lanes);
}

void lane_encoder::prepend_rows(const code::byte_code& code, const std::uint8_t* symbols, std::size_t rows) {
    if (rows != 0 && !started_) start_from(code, symbols + --rows * writer_.lanes);
    if (rows != 0) encode_rows_(writer_, code, symbols, rows);
}

// A lane's last code gets a word to itself. The decoder holds exactly that word when it reaches the code,
// so it has fetched all of the lane and nothing more.
void lane_encoder::start_from(const code::byte_code& code, const std::uint8_t* last_row) {
    for (unsigned lane = 0; lane < writer_.lanes; ++lane) {
        const std::uint8_t symbol = last_row[lane];
        writer_.whole[lane] =
            static_cast<std::uint16_t>((0xFF00U | code.low_byte[symbol]) << (16 - code.lengths.of[symbol]));
        writer_.partial[lane] = 0;
        writer_.partial_bits[lane] = 0;
    }
    started_ = true;
}

void lane_encoder::prepend_word(unsigned lane, unsigned word) {
    std::uint8_t*& front = writer_.front[lane / lanes_per_stream];
    front -= 2;
    base::store_ordered(front, static_cast<std::uint16_t>(word));
}

void lane_encoder::finish() {
    // A one bit marks where each lane's first code starts. Without it, the encoder would need a pass over
    // the block to learn each lane's length before it began.
    const unsigned lanes = writer_.lanes;
    for (unsigned lane = lanes; lane-- > 0;) prepend_word(lane, writer_.whole[lane]);
    for (unsigned lane = lanes; lane-- > 0;) {
        prepend_word(lane, 1U << writer_.partial_bits[lane] | writer_.partial[lane]);
    }
}

void lane_encoder::write(payload_writer& out) const {
    const unsigned lanes = writer_.lanes;
    const auto stream = [&](unsigned s) { return byte_span(writer_.front[s], stream_end_[s]); };
    out.byte(static_cast<std::size_t>(std::bit_width(lanes)));
    for (unsigned s = 0; s < streams_of(lanes); ++s) out.varint(stream(s).size() / 2);
    for (unsigned s = 0; s < streams_of(lanes); ++s) out.bytes(stream(s));
}

}  // namespace hufflow::entropy_coding
