// "Conventions" of docs/format.md.
#pragma once

#include <functional>

#include "reference.hpp"

namespace hufflow::reference {

inline void require(bool holds, const char* rule, fault otherwise = fault::corrupt) {
    if (!holds) throw failure(otherwise, rule);
}

/// Bits `first` to `last` of `x`, both included.
inline std::uint64_t bits(std::uint64_t x, std::size_t first, std::size_t last) {
    return (x >> first) & (~std::uint64_t{0} >> (63 - (last - first)));
}

inline std::uint64_t little_endian(view field) {
    std::uint64_t x = 0;
    for (std::size_t i = 0; i < field.size(); ++i) x |= std::to_integer<std::uint64_t>(field[i]) << (8 * i);
    return x;
}

/// Takes fields from the front of some bytes.
struct reader {
    view rest;
    fault when_short;

    view take(std::uint64_t size) {
        require(size <= rest.size(), "the bytes run out", when_short);
        const view field = rest.first(static_cast<std::size_t>(size));
        rest = rest.subspan(field.size());
        return field;
    }

    std::uint64_t integer(std::size_t size) { return little_endian(take(size)); }
};

enum class varint_limit { four_bytes, ten_bytes };

/// In a coded block it has at most 4 bytes, except in a script.
inline std::uint64_t read_varint(reader& in, varint_limit limit = varint_limit::four_bytes) {
    std::uint64_t x = 0;
    for (std::size_t i = 0;; ++i) {
        require(i < 4 || limit == varint_limit::ten_bytes, "a varint has over 4 bytes");
        const std::uint64_t byte = in.integer(1);
        require(i < 9 || byte <= 1, "a varint is not below 2^64");
        x |= bits(byte, 0, 6) << (7 * i);
        require(byte != 0 || i == 0, "a varint has a needless byte");
        if (byte < 128) return x;
    }
}

inline void append_bytes(bytes& out, view more) {
    out.insert(out.end(), more.begin(), more.end());
}

inline void append_integer(bytes& out, std::uint64_t x, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) out.push_back(static_cast<std::byte>(x >> (8 * i)));
}

inline void append_varint(bytes& out, std::uint64_t x) {
    for (; x >= 128; x /= 128) append_integer(out, 128 + x % 128, 1);
    append_integer(out, x, 1);
}

/// Reads the sections of the next plane, whose size is given.
using plane_source = std::function<bytes(std::size_t)>;

}  // namespace hufflow::reference
