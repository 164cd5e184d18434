// The lanes that run through all of a block's Huffman sections. These classes start and end the lanes,
// pad the partial rows, and give the kernels the margins that they rely on.
#pragma once

#include "base/buffer.hpp"
#include "base/payload_io.hpp"
#include "entropy/effort.hpp"
#include "kernels/kernel.hpp"

#include <array>

namespace hufflow::entropy_coding {

/// The lanes that suit this many Huffman-coded bytes; 0 for none.
unsigned lanes_for(std::size_t symbols, const effort& level);

/// About what that many lanes add to a payload, in bytes.
constexpr std::size_t lane_overhead(unsigned lanes) {
    return (5 * std::size_t{lanes} + 1) / 2;
}

constexpr unsigned streams_of(unsigned lanes) {
    return (lanes + kernels::lanes_per_stream - 1) / kernels::lanes_per_stream;
}

/// The kernel whose row functions take this many lanes.
inline const kernels::kernel& row_kernel(const kernels::kernel& preferred, unsigned lanes) {
    return lanes < kernels::lanes_per_stream ? kernels::scalar_kernel : preferred;
}

class lane_encoder {
public:
    /// `max_rows` is at least the rows of all sections together. `scratch` holds the streams until finish().
    lane_encoder(const kernels::kernel& kernel, unsigned lanes, std::size_t max_rows, base::buffer& scratch);

    /// Takes the sections from last to first. Every byte has a code, and there is at least one.
    void prepend(const code::byte_code& code, byte_span symbols);

    /// With lanes, a section came first.
    void finish();

    /// Writes the lane count, the sizes of the streams and the streams, after finish().
    void write(payload_writer& out) const;

private:
    void prepend_rows(const code::byte_code& code, const std::uint8_t* symbols, std::size_t rows);
    void start_from(const code::byte_code& code, const std::uint8_t* last_row);
    void prepend_word(unsigned lane, unsigned word);

    kernels::lane_writer writer_;
    decltype(kernels::kernel::encode_rows) encode_rows_;
    std::array<const std::uint8_t*, kernels::max_streams> stream_end_{};
    bool started_ = false;
};

class lane_decoder {
public:
    /// Reads what lane_encoder::write() wrote. `in` must outlive the decoder, which reports errors by it.
    lane_decoder(const kernels::kernel& kernel, payload_reader& in);
    lane_decoder(const lane_decoder&) = delete;  // it points into itself
    lane_decoder& operator=(const lane_decoder&) = delete;

    /// `hash` is that of the block that the symbols go straight into, or null.
    void decode(const code::byte_code& code, std::span<std::uint8_t> symbols, kernels::running_hash* hash);

    /// Throws unless every stream is used up exactly and the lanes hold only zeros.
    void finish() const;

private:
    void start_lanes();
    void decode_rows(const code::byte_code& code, std::uint8_t* symbols, std::size_t rows);
    void pad_stream(unsigned stream);

    kernels::lane_reader reader_;
    const payload_reader& in_;
    const kernels::kernel* kernel_;
    std::array<const std::uint8_t*, kernels::max_streams> stream_end_{};
    /// The last bytes of a stream that ends near the end of the payload, between a lead and a margin.
    std::array<std::array<std::uint8_t, kernels::row_lead + 2 * kernels::row_margin>, kernels::max_streams>
        padded_{};
};

}  // namespace hufflow::entropy_coding
