// Bare messages, for caches and databases that know each value's length. A message is checked, but it has no
// magic number and no index, and holds at most one block. Encoders and decoders have the same calls.
#pragma once

#include <hufflow/export.h>
#include <hufflow/dictionary.hpp>
#include <hufflow/params.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace hufflow {

/// No message is longer than its original by more than this.
inline constexpr std::size_t max_message_overhead = 7;

/// Returns the message's size. An original that exceeds the block size is `errc::bad_parameter`.
HUFFLOW_API std::size_t compress_message(std::span<const std::byte> in, std::span<std::byte> out,
                                         const dictionary& = {}, const params& = {});
HUFFLOW_API std::vector<std::byte> compress_message(std::span<const std::byte> in, const dictionary& = {},
                                                    const params& = {});

/// `in` is exactly one message. After an error, `out` holds no byte that failed its check.
HUFFLOW_API std::size_t decompress_message(std::span<const std::byte> in, std::span<std::byte> out,
                                           const dictionary& = {});
HUFFLOW_API std::vector<std::byte> decompress_message(std::span<const std::byte> in, const dictionary& = {});

/// The size that `decompress_message` would return, found without decoding. It is at most `max_block_size`.
HUFFLOW_API std::size_t decompressed_message_size(std::span<const std::byte> in);

}  // namespace hufflow
