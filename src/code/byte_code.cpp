#include "code/byte_code.hpp"

#include <array>

namespace hufflow::code {

void assign_byte_code(const byte_lengths& lengths, byte_code& code) {
    code = {};
    code.lengths = lengths;

    std::array<unsigned, max_length + 1> with_length{};
    for (const std::uint8_t length : lengths.of) ++with_length[length];

    std::array<unsigned, max_length + 1> next_rank{};
    unsigned next_code = 0;
    for (unsigned length = 1; length <= max_length; ++length) {
        next_rank[length] = code.symbol_count;
        code.rank_offset[length] = static_cast<std::uint8_t>(code.symbol_count - next_code);
        code.symbol_count += with_length[length];
        next_code += with_length[length];
        code.longer_from[length] = next_code << (16 - length);
        next_code *= 2;
        if (with_length[length] != 0) code.longest = length;
    }

    next_rank[0] = code.symbol_count;  // bytes without a code fill the spare ranks, which saves a branch
    for (unsigned symbol = 0; symbol < byte_values; ++symbol) {
        const unsigned length = lengths.of[symbol];
        const unsigned rank = next_rank[length]++;
        code.symbols[rank] = static_cast<std::uint8_t>(symbol);
        code.low_byte[symbol] = static_cast<std::uint8_t>(rank - code.rank_offset[length]);
    }
}

}  // namespace hufflow::code
