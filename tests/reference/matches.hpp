// "Kind 2, matches" of docs/format.md.
#pragma once

#include "reader.hpp"

namespace hufflow::reference {

/// Returns the block that `n` sequences make. Asks for twelve planes, none larger than `original_size`.
bytes undo_matches(std::size_t n, std::size_t original_size, const plane_source& next_plane);

}  // namespace hufflow::reference
