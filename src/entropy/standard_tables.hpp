// Length tables that the format defines. A plane of a few hundred bytes cannot pay for a table of its own.
#pragma once

#include "code/byte_code.hpp"

#include <array>

namespace hufflow::entropy_coding {

/// Each gives every byte a code.
extern const std::array<code::byte_lengths, 8> standard_tables;

struct standard_choice {
    std::uint8_t number;
    std::uint32_t bits;
};

/// The table that codes these counts, whose sum is at most 2^22, in the fewest bits.
standard_choice best_standard_table(const code::byte_counts& counts);

}  // namespace hufflow::entropy_coding
