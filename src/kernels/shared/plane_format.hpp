// A plane format as a type, so that each one gets a loop of its own.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"

#include <type_traits>

namespace hufflow::kernels {

template <class Element, residual Content, bool BigEndian>
struct static_format {
    using element = Element;
    static constexpr unsigned size = sizeof(Element);
    static constexpr residual content = Content;
    static constexpr bool big_endian = BigEndian && size > 1;

    /// Added to a difference, it keeps a small negative one from borrowing through the upper planes.
    /// That also keeps apart the channels of a stereo sample or a pixel.
    static constexpr auto bias = static_cast<Element>(0x8080808080808080);
};

template <class Element, residual Content, class Loop>
HUFFLOW_INLINE void with_byte_order(plane_format format, Loop loop) {
    if (format.big_endian) return loop(static_format<Element, Content, (sizeof(Element) > 1)>{});
    return loop(static_format<Element, Content, false>{});
}

template <class Element, class Loop>
HUFFLOW_INLINE void with_residual(plane_format format, Loop loop) {
    switch (format.content) {
        case residual::element:
            return with_byte_order<Element, residual::element>(format, loop);
        case residual::rotated:
            return with_byte_order<Element, residual::rotated>(format, loop);
        case residual::delta:
            return with_byte_order<Element, residual::delta>(format, loop);
        case residual::second_delta:
            return with_byte_order<Element, residual::second_delta>(format, loop);
    }
}

/// Calls `loop` with the `static_format` that matches `format`.
template <class Loop>
HUFFLOW_INLINE void with_static_format(plane_format format, Loop loop) {
    if (format.element_size == 1) return with_residual<std::uint8_t>(format, loop);
    if (format.element_size == 2) return with_residual<std::uint16_t>(format, loop);
    if (format.element_size == 4) return with_residual<std::uint32_t>(format, loop);
    return with_residual<std::uint64_t>(format, loop);
}

/// The residual of what `load(at)` gives, which is an element or a vector of them.
template <class Format, class Load>
HUFFLOW_INLINE auto residual_at(const std::uint8_t* at, Load load) {
    const auto value = load(at);
    using value_type = std::remove_const_t<decltype(value)>;
    if constexpr (Format::content == residual::rotated) {
        return static_cast<value_type>(value << 1 | value >> (8 * Format::size - 1));
    } else if constexpr (Format::content == residual::delta) {
        return static_cast<value_type>(value - load(at - Format::size) + Format::bias);
    } else if constexpr (Format::content == residual::second_delta) {
        const auto before = load(at - Format::size);
        return static_cast<value_type>(value - before - (before - load(at - 2 * Format::size)) +
                                       Format::bias);
    } else {
        return value;
    }
}

template <class Format, class Value>
HUFFLOW_INLINE Value undo_rotation(Value value) {
    return static_cast<Value>(value >> 1 | value << (8 * Format::size - 1));
}

}  // namespace hufflow::kernels
