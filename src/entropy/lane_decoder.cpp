#include "base/byte_order.hpp"
#include "entropy/lanes.hpp"

#include <bit>

namespace hufflow::entropy_coding {

using kernels::lanes_per_stream;
using kernels::row_margin;

lane_decoder::lane_decoder(const kernels::kernel& kernel, payload_reader& in) : in_(in) {
    const unsigned lane_bits = in.byte();
    if (lane_bits > static_cast<unsigned>(std::bit_width(kernels::max_lanes))) {
        in.fail("a block has more than 128 lanes", errc::unsupported);
    }
    reader_.lanes = (1U << lane_bits) / 2;
    kernel_ = &row_kernel(kernel, reader_.lanes);

    std::array<std::size_t, kernels::max_streams> words{};
    for (unsigned s = 0; s < streams_of(reader_.lanes); ++s) {
        words[s] = in.varint();
        if (words[s] < std::min(reader_.lanes, lanes_per_stream))
            in.fail("a stream is too short for its lanes");
    }
    for (unsigned s = 0; s < streams_of(reader_.lanes); ++s) {
        reader_.readable_end[s] = std::to_address(in.rest().end());
        reader_.next[s] = in.bytes(2 * words[s]).data();
        stream_end_[s] = reader_.next[s] + 2 * words[s];
    }
    start_lanes();
}

// The words taken here are each stream's `row_lead`.
void lane_decoder::start_lanes() {
    for (unsigned lane = 0; lane < reader_.lanes; ++lane) {
        const std::uint8_t*& next = reader_.next[lane / lanes_per_stream];
        const auto word = base::load_ordered<std::uint16_t>(next);
        next += 2;
        if (word == 0) in_.fail("a lane has no start marker");
        reader_.older[lane] = 0;
        reader_.newer[lane] = word;
        reader_.held[lane] = static_cast<std::uint16_t>(15 - std::countl_zero(word));
    }
}

void lane_decoder::decode(const code::byte_code& code, std::span<std::uint8_t> symbols,
                          kernels::running_hash* hash) {
    if (reader_.lanes == 0) in_.fail("a block with a Huffman section has no lanes");
    reader_.hash = hash;
    decode_rows(code, symbols.data(), symbols.size() / reader_.lanes);
    reader_.hash = nullptr;

    const auto partial_row = symbols.last(symbols.size() % reader_.lanes);
    if (partial_row.empty()) return;
    std::array<std::uint8_t, kernels::max_lanes> row{};
    decode_rows(code, row.data(), 1);
    std::copy_n(row.begin(), partial_row.size(), partial_row.begin());
    const auto is_padding = [&](std::uint8_t symbol) { return symbol == code.symbols[0]; };
    if (!std::all_of(row.data() + partial_row.size(), row.data() + reader_.lanes, is_padding)) {
        in_.fail("a section's last row has the wrong padding");
    }
}

// A damaged stream may run on into the rest of the payload, which is harmless until finish() finds it.
void lane_decoder::decode_rows(const code::byte_code& code, std::uint8_t* symbols, std::size_t rows) {
    while (rows != 0) {
        for (unsigned s = 0; s < streams_of(reader_.lanes); ++s) {
            if (static_cast<std::size_t>(reader_.readable_end[s] - reader_.next[s]) < row_margin)
                pad_stream(s);
        }
        const std::size_t done = kernel_->decode_rows(reader_, code, symbols, rows);
        symbols += done * reader_.lanes;
        rows -= done;
    }
}

// Afterwards a full margin follows the stream's end, so it comes here again only if it has overrun.
void lane_decoder::pad_stream(unsigned stream) {
    if (reader_.next[stream] > stream_end_[stream]) in_.fail("a stream ends before its codes do");
    std::uint8_t* const copy = padded_[stream].data() + kernels::row_lead;
    stream_end_[stream] = std::copy(reader_.next[stream], stream_end_[stream], copy);
    reader_.next[stream] = copy;
    reader_.readable_end[stream] = stream_end_[stream] + row_margin;
}

void lane_decoder::finish() const {
    for (unsigned s = 0; s < streams_of(reader_.lanes); ++s) {
        if (reader_.next[s] != stream_end_[s]) in_.fail("a stream's size does not match its codes");
    }
    std::uint32_t unused = 0;
    for (unsigned lane = 0; lane < reader_.lanes; ++lane) {
        const std::uint32_t window = std::uint32_t{reader_.older[lane]} << 16 | reader_.newer[lane];
        unused |= window & ((1U << reader_.held[lane]) - 1);
    }
    if (unused != 0) in_.fail("a lane's unused bits are not zero");
}

}  // namespace hufflow::entropy_coding
