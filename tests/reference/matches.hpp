// "Kind 2, matches" of docs/format.md.
#pragma once

#include <functional>

#include "reference.hpp"

namespace hufflow::reference {

/// Reads the sections of the next plane, whose size is given.
using plane_source = std::function<bytes(std::size_t)>;

/// Returns the block that `n` sequences make. Asks for twelve planes, none larger than `original_size`.
bytes undo_matches(std::size_t n, std::size_t original_size, const plane_source& next_plane);

}  // namespace hufflow::reference
