// Canonical codes over bytes, as blocks use them: at most 12 bits long, and built without allocation.
#pragma once

#include <cstddef>
#include <cstdint>

namespace hufflow::code {

inline constexpr unsigned byte_values = 256;
inline constexpr unsigned max_length = 12;
inline constexpr unsigned cell_bits = 7;

struct byte_counts {
    alignas(64) std::uint32_t of[byte_values];
};

/// A length of 0 means that the byte has no code.
struct byte_lengths {
    alignas(64) std::uint8_t of[byte_values];
};

/// A complete code, assigned as in RFC 1951 section 3.2.2. A symbol's rank is its position in code order.
///
/// No depth of the tree has more than 256 nodes, and they are the highest values of that many bits. So
/// all bits of a code above its low byte are ones, and the low byte and the length identify it.
struct byte_code {
    byte_lengths lengths;
    alignas(64) std::uint8_t low_byte[byte_values];  ///< By symbol.
    alignas(64) std::uint8_t symbols[byte_values];   ///< By rank.
    alignas(16) std::uint8_t rank_offset[16];        ///< By length: rank = low byte + this, mod 256.
    /// By length: 16 bits start with a longer code if they are at least this. 65536 if there is none.
    std::uint32_t longer_from[max_length + 1];
    unsigned symbol_count;
    unsigned longest;
};

/// The lengths that code these counts in the fewest bits. Here and below, at least two counts are positive,
/// and their sum is below 2^24.
byte_lengths optimal_byte_lengths(const byte_counts& counts);

/// Lengths with which a code's first `cell_bits` bits tell how long it is, so that a vector decoder needs
/// only one look-up. They cost about 0.1% more than the optimal ones, and are quicker to find.
byte_lengths celled_byte_lengths(const byte_counts& counts);

/// The lengths must form a complete code.
void assign_byte_code(const byte_lengths& lengths, byte_code& code);

}  // namespace hufflow::code
