// The compiler's own vectors, for which it picks the instructions of the target.
#pragma once

#include "kernels/shared/inline.hpp"

#include <cstddef>
#include <utility>

namespace hufflow::kernels {

template <class Element, unsigned Width>
struct vector_of {
    using type [[gnu::vector_size(Width)]] = Element;
};

/// Element `i` of the result is element `Pick(i, n)` of a:b, where each of them has `n`.
template <auto Pick, class Vector, std::size_t... I>
HUFFLOW_INLINE Vector shuffle(Vector a, Vector b, std::index_sequence<I...>) {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, Pick(I, sizeof...(I))...);
#else
    return __builtin_shuffle(a, b, Vector{Pick(I, sizeof...(I))...});
#endif
}

template <auto Pick, class Vector>
HUFFLOW_INLINE Vector shuffle(Vector a, Vector b) {
    return shuffle<Pick>(a, b, std::make_index_sequence<sizeof(Vector) / sizeof(a[0])>{});
}

namespace pick {

template <std::size_t Parity>
constexpr std::size_t alternate(std::size_t i, std::size_t) {
    return 2 * i + Parity;
}

template <std::size_t Half>
constexpr std::size_t interleaved(std::size_t i, std::size_t n) {
    return Half * n / 2 + i / 2 + i % 2 * n;
}

template <std::size_t ElementSize>
constexpr std::size_t bytes_reversed(std::size_t i, std::size_t) {
    return i ^ (ElementSize - 1);
}

/// Each segment of the second moves up, and the end of the first's segment fills the gap.
template <std::size_t Distance, std::size_t Segment>
constexpr std::size_t second_moved_up(std::size_t i, std::size_t n) {
    return i % Segment < Distance ? i + Segment - Distance : n + i - Distance;
}

template <std::size_t Segment>
constexpr std::size_t last_of_segment(std::size_t i, std::size_t) {
    return i | (Segment - 1);
}

}  // namespace pick

}  // namespace hufflow::kernels
