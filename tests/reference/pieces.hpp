// "Blocks in pieces" of docs/format.md.
#pragma once

#include "reader.hpp"

namespace hufflow::reference {

struct position {
    std::uint64_t block_number = 0;
    std::uint64_t content_offset = 0;
    std::uint64_t frame_offset = 12;
    std::uint64_t previous_check = 0;
};

/// Reads what follows an opening record, up to the closing mark. `at` is the block's position, but with the
/// frame offset of the first piece. Returns the position of the next record.
position read_pieces(reader& in, position at, std::uint64_t block_size, const std::optional<dictionary>& used,
                     decoded& result);

}  // namespace hufflow::reference
