// The symbols of a sequence payload and the values that they stand for, as specified in docs/format.md.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace hufflow::pieces {

/// Each has 256 symbols and a code of its own.
enum alphabet : std::uint8_t { literal_alphabet, token_alphabet, number_alphabet };
inline constexpr std::size_t alphabet_count = 3;

// The first byte of a payload.

inline constexpr unsigned sequence_mark = 0b1100'0000;  ///< No transform's kind has both these bits.
inline constexpr unsigned tables_follow = 0b0010'0000;  ///< The low bits then say which, by alphabet.
inline constexpr unsigned reserved_lead_bits = 0b0001'1000;
inline constexpr unsigned lead_bits = 3;  ///< If no tables follow, the codes start after this many bits.

constexpr bool starts_sequence_payload(unsigned first_byte) noexcept {
    return first_byte >= sequence_mark;
}

/// A symbol, and the plain bits that follow its code.
struct coded_value {
    std::uint32_t symbol;
    std::uint32_t extra;
    unsigned extra_bits;
};

// Numbers. Lines repeat their fields' exact lengths, so small numbers each have a symbol.

inline constexpr unsigned exact_number_bits = 7;
inline constexpr std::uint32_t exact_numbers = 1U << exact_number_bits;
inline constexpr unsigned octave_bits = 3;  ///< Each doubling beyond them has 8 symbols.

/// Requires number < 2^23.
constexpr coded_value code_number(std::uint32_t number) noexcept {
    if (number < exact_numbers) return {number, 0, 0};
    const auto top_bit = static_cast<unsigned>(std::bit_width(number)) - 1;
    const unsigned extra_bits = top_bit - octave_bits;
    const std::uint32_t step = (number >> extra_bits) % (1U << octave_bits);
    return {exact_numbers + ((top_bit - exact_number_bits) << octave_bits) + step,
            number % (1U << extra_bits), extra_bits};
}

/// These two require symbol >= exact_numbers.
constexpr unsigned extra_bits_of_number(std::uint32_t symbol) noexcept {
    return ((symbol - exact_numbers) >> octave_bits) + exact_number_bits - octave_bits;
}
constexpr std::uint32_t least_number(std::uint32_t symbol) noexcept {
    return ((1U << octave_bits) + symbol % (1U << octave_bits)) << extra_bits_of_number(symbol);
}

/// In place of a match's length: all the bytes that matches have yet to give.
inline constexpr std::uint32_t rest_of_matches = 0;

// Tokens: a run field in the low bits, and an offset class above it.

inline constexpr unsigned run_field_bits = 3;
inline constexpr std::uint32_t long_run = (1U << run_field_bits) - 1;  ///< A number with the rest follows.

inline constexpr std::uint32_t latest_class = 0;
inline constexpr std::uint32_t earlier_class = 1;
inline constexpr std::uint32_t first_plain_class = 2;  ///< From here on, a class is an offset's top bit.

constexpr unsigned extra_bits_of_class(std::uint32_t offset_class) noexcept {
    return offset_class < first_plain_class ? 0 : offset_class - first_plain_class;
}

/// A line that differs from an older one in a few values goes on at the same offset after each.
struct recent_offsets {
    std::uint32_t latest = 1;
    std::uint32_t earlier = 1;

    /// The class that gives an offset in the fewest bits. Requires offset >= 1.
    [[nodiscard]] constexpr std::uint32_t class_of(std::uint32_t offset) const noexcept {
        const auto plain = first_plain_class + static_cast<std::uint32_t>(std::bit_width(offset)) - 1;
        const std::uint32_t unless_latest = offset == earlier ? earlier_class : plain;
        return offset == latest ? latest_class : unless_latest;
    }

    constexpr void note(std::uint32_t offset, std::uint32_t offset_class) noexcept {
        earlier = offset_class == latest_class ? earlier : latest;
        latest = offset;
    }
};

}  // namespace hufflow::pieces
