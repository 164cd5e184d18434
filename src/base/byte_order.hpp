// Unaligned integers of a given byte order. Always inlined, since kernels use them too.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace hufflow::base {

/// Converts between the machine's byte order and the given one.
template <bool BigEndian, class Integer>
[[gnu::always_inline]] inline Integer in_byte_order(Integer value) {
    if constexpr (BigEndian == (std::endian::native == std::endian::big) || sizeof value == 1) {
        return value;
    } else if constexpr (sizeof value == 2) {
        return __builtin_bswap16(value);
    } else if constexpr (sizeof value == 4) {
        return __builtin_bswap32(value);
    } else {
        return __builtin_bswap64(value);
    }
}

template <class Integer, bool BigEndian = false>
[[gnu::always_inline]] inline Integer load_ordered(const void* at) {
    Integer value;
    std::memcpy(&value, at, sizeof value);
    return in_byte_order<BigEndian>(value);
}

template <class Integer, bool BigEndian = false>
[[gnu::always_inline]] inline void store_ordered(void* at, Integer value) {
    value = in_byte_order<BigEndian>(value);
    std::memcpy(at, &value, sizeof value);
}

}  // namespace hufflow::base
