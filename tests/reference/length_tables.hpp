// "Length tables" and "Standard tables" of docs/format.md.
#pragma once

#include <string_view>

#include "reader.hpp"

namespace hufflow::reference {

/// Up to 63 bits, appended at the back and taken from the front, most significant first.
struct bit_string {
    std::uint64_t value = 0;
    std::size_t size = 0;

    void append(std::uint64_t more, std::size_t count) {
        value = value << count | more;
        size += count;
    }

    std::uint64_t take(std::size_t count) {
        size -= count;
        const std::uint64_t front = value >> size;
        value -= front << size;
        return front;
    }
};

/// Takes bits from some bytes, from the most significant of each down. It holds fewer than 8 between calls.
struct bit_reader {
    reader in;
    bit_string held{};

    std::uint64_t take(std::size_t count) {
        while (held.size < count) held.append(in.integer(1), 8);
        return held.take(count);
    }
};

/// The symbols of each length, by value. Their codes count up from `first`.
struct codes_of_length {
    std::uint64_t first = 0;
    bytes symbols;
};
using code = std::array<codes_of_length, 13>;

code assign_codes(const length_table& table);

struct codeword {
    std::uint64_t value;
    std::byte symbol;
};

/// The code is complete, so any bits start with one of its words.
template <class Bits>
codeword take_codeword(const code& table, Bits& from) {
    std::uint64_t value = 0;
    for (std::size_t length = 1;; ++length) {
        value = 2 * value + from.take(1);
        const auto& [first, symbols] = table.at(length);
        if (value - first < symbols.size()) return {value, symbols[value - first]};
    }
}

/// Each hexadecimal digit is a length, from value 0 on.
length_table table_of_digits(std::string_view digits);

/// Takes a table that must give a code to all 256 values.
length_table take_full_table(reader& in);

}  // namespace hufflow::reference
