// "Kind 5, lines" of docs/format.md.
#pragma once

#include "pools.hpp"

namespace hufflow::reference {

struct line_layout {
    std::size_t original_size = 0;
    std::size_t newlines = 0;
    pool_list pools;
};

/// Reads all that follows the kind.
line_layout read_line_layout(reader& in, std::size_t original_size);

/// Returns the block.
bytes undo_lines(const line_layout& layout, const plane_source& next_plane, block_outline& outline);

}  // namespace hufflow::reference
