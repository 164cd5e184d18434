#include "base/byte_order.hpp"
#include "kernels/scalar/scalar.hpp"
#include "kernels/shared/plane_format.hpp"

#include <algorithm>

namespace hufflow::kernels::scalar {
namespace {

template <class Format>
void split_as(const std::uint8_t* elements, std::size_t count, std::uint8_t* const* planes) {
    using element = typename Format::element;
    std::uint8_t* to[Format::size];  // a copy, which the byte stores cannot change
    std::copy_n(planes, Format::size, to);
    for (std::size_t at = 0; at < count; ++at) {
        const element value = residual_at<Format>(elements + at * Format::size,
                                                  base::load_ordered<element, Format::big_endian>);
        for (unsigned i = 0; i < Format::size; ++i) to[i][at] = static_cast<std::uint8_t>(value >> (8 * i));
    }
}

template <class Format>
void merge_as(const std::uint8_t* const* planes, std::size_t count, std::uint8_t* elements) {
    using element = typename Format::element;
    constexpr unsigned history = history_of(Format::content);
    constexpr auto load = base::load_ordered<element, Format::big_endian>;
    const std::uint8_t* from[Format::size];
    std::copy_n(planes, Format::size, from);

    // Sums wrap at the element's width when they are stored.
    std::uint64_t previous = history >= 1 ? load(elements - Format::size) : 0;
    std::uint64_t slope = history >= 2 ? previous - load(elements - 2 * Format::size) : 0;
    for (std::size_t at = 0; at < count; ++at) {
        std::uint64_t value = 0;
        for (unsigned i = 0; i < Format::size; ++i) value |= std::uint64_t{from[i][at]} << (8 * i);
        if constexpr (Format::content == residual::rotated) value = undo_rotation<Format>(value);
        if constexpr (history >= 1) value -= Format::bias;
        if constexpr (history >= 2) value = slope += value;
        if constexpr (history >= 1) value = previous += value;
        base::store_ordered<element, Format::big_endian>(elements + at * Format::size,
                                                         static_cast<element>(value));
    }
}

}  // namespace

void split(plane_format format, const std::uint8_t* elements, std::size_t count,
           std::uint8_t* const* planes) {
    with_static_format(format, [=]<class Format>(Format) { split_as<Format>(elements, count, planes); });
}

void merge(plane_format format, const std::uint8_t* const* planes, std::size_t count,
           std::uint8_t* elements) {
    with_static_format(format, [=]<class Format>(Format) { merge_as<Format>(planes, count, elements); });
}

}  // namespace hufflow::kernels::scalar
