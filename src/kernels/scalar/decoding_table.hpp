#pragma once

#include "kernels/kernel.hpp"

#include <algorithm>

namespace hufflow::kernels::scalar {

/// Indexed by the next `code.longest` bits. A complete code fills exactly that many entries.
struct decoding_table {
    struct entry {
        std::uint16_t scale;  ///< 2 to the code's length: on baseline x86, products are cheaper than shifts.
        std::uint16_t symbol;
    };

    explicit decoding_table(const byte_code& code) : index_bits(code.longest) {
        entry* next = entries;
        for (unsigned rank = 0; rank < code.symbol_count; ++rank) {
            const std::uint8_t symbol = code.symbols[rank];
            const unsigned length = code.lengths.of[symbol];
            next = std::fill_n(next, 1U << (code.longest - length),
                               entry{static_cast<std::uint16_t>(1U << length), symbol});
        }
    }

    entry entries[1U << code::max_length];
    unsigned index_bits;
};

}  // namespace hufflow::kernels::scalar
