// The 64-bit varints of end records and opening records.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace hufflow::frame {

inline constexpr unsigned varint_bits = 7;
inline constexpr std::uint64_t varint_more = 1U << varint_bits;

constexpr std::size_t varint_size(std::uint64_t value) noexcept {
    return (static_cast<std::size_t>(std::bit_width(value | 1)) + varint_bits - 1) / varint_bits;
}

inline std::byte* store_varint(std::byte* to, std::uint64_t value) noexcept {
    for (; value >= varint_more; value >>= varint_bits) *to++ = static_cast<std::byte>(value | varint_more);
    *to++ = static_cast<std::byte>(value);
    return to;
}

/// Takes a varint from the front of `bytes`, unless it is cut short, too large or longer than it need be.
inline std::optional<std::uint64_t> take_varint(std::span<const std::byte>& bytes) noexcept {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 64 && !bytes.empty(); shift += varint_bits) {
        const auto byte = std::to_integer<std::uint64_t>(bytes.front());
        bytes = bytes.subspan(1);
        const std::uint64_t digit = byte % varint_more;
        if (digit << shift >> shift != digit || (byte == 0 && shift != 0)) break;
        value |= digit << shift;
        if (byte < varint_more) return value;
    }
    return std::nullopt;
}

}  // namespace hufflow::frame
