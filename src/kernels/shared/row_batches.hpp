#pragma once

#include "kernels/shared/rows.hpp"

namespace hufflow::kernels {

/// The frame of decode_rows(). It calls `decoder.decode_row(streams, row)` for as many rows as have their
/// margins, and returns how many that was.
template <class StreamReader, unsigned Streams, class Decoder>
HUFFLOW_INLINE std::size_t decode_in_batches(lane_reader& reader, Decoder& decoder, std::uint8_t* symbols,
                                             std::size_t rows) {
    StreamReader streams[Streams];
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].resume(reader, s);
    std::size_t row = 0;
    while (const std::size_t batch = safe_rows(reader, Streams, rows - row)) {
        for (const std::size_t end = row + batch; row != end; ++row) {
            decoder.decode_row(streams, symbols + row * Streams * lanes_per_stream);
        }
        HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) reader.next[s] = streams[s].next();
    }
    HUFFLOW_UNROLL for (unsigned s = 0; s < Streams; ++s) streams[s].suspend(reader, s);
    return row;
}

}  // namespace hufflow::kernels
