// Bare messages, as specified in docs/format.md: one piece, its size and its check.
#pragma once

#include "pieces/decoder.hpp"
#include "pieces/encoder.hpp"

namespace hufflow::pieces {

/// Returns the message's size. Throws if `original` exceeds the block size, or the message exceeds `out`.
std::size_t write_message(encoder& codec, const prepared_dictionary& shared, const block::settings& how,
                          std::span<const std::byte> original, std::span<std::byte> out);

/// What the message claims.
std::size_t original_size_of(std::span<const std::byte> message);

/// Returns the original's size. If it throws, `out` holds no byte of the message.
std::size_t read_message(decoder& codec, const prepared_dictionary& shared,
                         std::span<const std::byte> message, std::span<std::byte> out);

}  // namespace hufflow::pieces
