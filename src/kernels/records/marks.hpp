// Each kernel compiles its own copy of this, since the baseline of x86 has no instruction to count bits.
#pragma once

#include "base/byte_order.hpp"

#include <cstddef>
#include <cstdint>

namespace hufflow::kernels::records {

static std::size_t count_marks(const std::uint8_t* mask, std::size_t size) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < size; at += sizeof(std::uint64_t))
        count += static_cast<unsigned>(__builtin_popcountll(base::load_ordered<std::uint64_t>(mask + at)));
    return count;
}

}  // namespace hufflow::kernels::records
