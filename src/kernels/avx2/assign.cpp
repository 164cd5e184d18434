// Canonical codes, a length at a time: comparisons find the symbols of that length as a set of bits. So bytes
// without a code cost nothing, and no counter goes through memory.
#include "kernels/avx2/avx2.hpp"

namespace hufflow::kernels::avx2 {
namespace {

constexpr unsigned set_size = 2 * width;

/// A bit for each of the `set_size` bytes at `lengths`.
HUFFLOW_INLINE std::uint64_t set_with(unsigned length, const std::uint8_t* lengths) {
    const std::uint64_t low = signs(_mm256_cmpeq_epi8(load(lengths), bytes_of(length)));
    const std::uint64_t high = signs(_mm256_cmpeq_epi8(load(lengths + width), bytes_of(length)));
    return high << width | low;
}

}  // namespace

void assign_code(const code::byte_lengths& lengths, byte_code& code) {
    code = {};
    code.lengths = lengths;
    unsigned rank = 0;
    unsigned next_code = 0;
    for (unsigned length = 1; length <= code::max_length; ++length) {
        code.rank_offset[length] = static_cast<std::uint8_t>(rank - next_code);
        HUFFLOW_UNROLL for (unsigned first = 0; first < code::byte_values; first += set_size) {
            for (std::uint64_t set = set_with(length, lengths.of + first); set != 0; set &= set - 1) {
                const std::uint64_t symbol = first + _tzcnt_u64(set);
                code.symbols[rank++] = static_cast<std::uint8_t>(symbol);
                code.low_byte[symbol] = static_cast<std::uint8_t>(next_code++);
            }
        }
        code.longer_from[length] = next_code << (16 - length);
        next_code *= 2;
        if (rank != code.symbol_count) code.longest = length;
        code.symbol_count = rank;
    }
}

}  // namespace hufflow::kernels::avx2
