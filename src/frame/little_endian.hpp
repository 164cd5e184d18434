#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace hufflow::frame {

template <std::size_t Size>
std::uint64_t load(const std::byte* from) noexcept {
    static_assert(Size <= sizeof(std::uint64_t));
    std::uint64_t value = 0;
    std::memcpy(&value, from, Size);
    return std::endian::native == std::endian::little ? value : __builtin_bswap64(value);
}

/// Writes the low `Size` bytes of `value`, and returns their end.
template <std::size_t Size>
std::byte* store(std::byte* to, std::uint64_t value) noexcept {
    static_assert(Size <= sizeof(std::uint64_t));
    if constexpr (std::endian::native != std::endian::little) value = __builtin_bswap64(value);
    std::memcpy(to, &value, Size);
    return to + Size;
}

}  // namespace hufflow::frame
