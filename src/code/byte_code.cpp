#include "code/byte_code.hpp"

#include "code/package_merge.hpp"

#include <array>
#include <span>
#include <utility>

namespace hufflow::code {
namespace {

// A count above a symbol, so that sorting keys sorts symbols by count.
using key_list = std::array<std::uint32_t, byte_values>;

// A radix sort, since a comparison sort of so few keys spends its time on mispredicted branches.
std::span<const std::uint32_t> sort_by_count(const byte_counts& counts, key_list& keys, key_list& spare) {
    std::size_t n = 0;
    std::uint32_t bits_in_use = 0;
    for (unsigned symbol = 0; symbol < byte_values; ++symbol) {
        keys[n] = counts.of[symbol] << 8 | symbol;
        bits_in_use |= keys[n];
        n += counts.of[symbol] != 0;
    }

    constexpr unsigned digit_bits = 6;
    std::uint32_t* from = keys.data();
    std::uint32_t* to = spare.data();
    for (unsigned shift = 8; shift < 32 && bits_in_use >> shift != 0; shift += digit_bits) {
        std::array<std::uint32_t, 1 << digit_bits> place{};
        const auto digit = [&](std::uint32_t key) { return (key >> shift) % place.size(); };
        for (std::size_t i = 0; i < n; ++i) ++place[digit(from[i])];
        std::uint32_t before = 0;
        for (std::uint32_t& entry : place) before += std::exchange(entry, before);
        for (std::size_t i = 0; i < n; ++i) to[place[digit(from[i])]++] = from[i];
        std::swap(from, to);
    }
    return {from, n};
}

}  // namespace

byte_lengths optimal_byte_lengths(const byte_counts& counts) {
    key_list keys;
    key_list spare;
    const auto sorted = sort_by_count(counts, keys, spare);

    std::array<std::uint32_t, byte_values> weights;
    for (std::size_t i = 0; i < sorted.size(); ++i) weights[i] = sorted[i] >> 8;
    std::array<std::uint32_t, package_merge_scratch_size(byte_values, max_length)> scratch;
    std::array<std::uint8_t, byte_values> sorted_lengths;
    package_merge<std::uint32_t>({weights.data(), sorted.size()}, max_length, scratch, sorted_lengths);

    byte_lengths lengths{};
    for (std::size_t i = 0; i < sorted.size(); ++i) lengths.of[sorted[i] & 0xFF] = sorted_lengths[i];
    return lengths;
}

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
