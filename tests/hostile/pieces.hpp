// Valid pieces that give a decoder the most work.
#pragma once

#include "block/payload_builder.hpp"
#include "support/frame_builder.hpp"

namespace hufflow::test {

/// Three new tables, and a match for each byte but the last. Every code that it uses is one zero bit.
/// It must follow a zero byte.
inline frame_builder::piece busiest_piece(std::size_t size) {
    bytes payload = to_bytes("\xE7");
    for (const std::size_t symbol : {0U, 0U, 1U}) {
        code_lengths lengths;
        lengths.fill(9);
        lengths[symbol] = 1;
        lengths.back() = 8;
        append(payload, pack_table(lengths));
    }
    payload.resize(payload.size() + (2 * size + 7) / 8);
    return {payload, bytes(size)};
}

}  // namespace hufflow::test
