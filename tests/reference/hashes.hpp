// The hashes and checks of docs/format.md.
#pragma once

#include "reader.hpp"

namespace hufflow::reference {

/// `low(n, H(input, seed))`
std::uint64_t low_hash(std::size_t n, view input, std::uint64_t seed = 0);

/// Of a block or a piece.
std::uint64_t check_of(view original, std::uint64_t content_offset, std::uint64_t previous_check);

}  // namespace hufflow::reference
