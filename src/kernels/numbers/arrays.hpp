// Passes over whole columns, written for the compiler to vectorise with the includer's instruction set.
#pragma once

#include "base/byte_order.hpp"
#include "kernels/numbers/loops.hpp"

#include <type_traits>

namespace hufflow::kernels::numbers {

static range survey(const number* values, std::size_t count) {
    std::int64_t least = INT64_MAX;
    std::int64_t most = INT64_MIN;
    number varying = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const auto value = static_cast<std::int64_t>(values[i]);
        least = value < least ? value : least;
        most = value > most ? value : most;
        varying |= values[i] ^ values[0];
    }
    return {static_cast<number>(least), static_cast<number>(most), varying};
}

static number greatest_of(const number* values, std::size_t count) {
    number most = 0;
    for (std::size_t i = 0; i < count; ++i) most = values[i] > most ? values[i] : most;
    return most;
}

static void add(const number* a, const number* b, std::size_t count, number* out) {
    for (std::size_t i = 0; i < count; ++i) out[i] = a[i] + b[i];
}

static void subtract(const number* a, const number* b, std::size_t count, number* out) {
    for (std::size_t i = 0; i < count; ++i) out[i] = a[i] - b[i];
}

static void accumulate(number* values, std::size_t count) {
    number sum = 0;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) values[i] = sum += values[i];
}

static void look_up(const number* entries, number* indexes, std::size_t count) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) indexes[i] = entries[indexes[i]];
}

static std::size_t list_unlike(const number* values, const number* others, std::size_t others_step,
                               std::size_t count, number* positions, number* unlike) {
    std::size_t found = 0;
    for (std::size_t i = 0; i < count; ++i) {
        positions[found] = i;
        unlike[found] = values[i];
        found += values[i] != others[i * others_step] ? 1 : 0;
    }
    return found;
}

/// Calls `loop(Element{}, is_big_endian, stride)`. The stride of a flat array is a constant, so that
/// vectorises.
template <class Loop>
HUFFLOW_INLINE void for_field(field where, Loop loop) {
    const auto with_size = [&]<class Element>(Element element) __attribute__((always_inline)) {
        if (where.big_endian) return loop(element, std::true_type{}, where.stride);
        if (where.stride != sizeof element) return loop(element, std::false_type{}, where.stride);
        return loop(element, std::false_type{}, std::integral_constant<std::size_t, sizeof(Element)>{});
    };
    if (where.size == 1) with_size(std::uint8_t{});
    if (where.size == 2) with_size(std::uint16_t{});
    if (where.size == 4) with_size(std::uint32_t{});
    if (where.size == 8) with_size(std::uint64_t{});
}

static void load_field(const std::uint8_t* first, field where, std::size_t count, number* values) {
    for_field(where, [=]<class Element, class Order>(Element, Order, auto stride) {
        for (std::size_t i = 0; i < count; ++i) {
            const auto element = base::load_ordered<Element, Order::value>(first + i * stride);
            constexpr number sign = number{1} << (8 * sizeof element - 1);
            values[i] = (element ^ sign) - sign;
        }
    });
}

static void store_field(const number* values, std::size_t count, field where, std::uint8_t* first) {
    for_field(where, [=]<class Element, class Order>(Element, Order, auto stride) {
        // Copies of the captures, which a store of bytes might otherwise be thought to change.
        const number* const from = values;
        std::uint8_t* const to = first;
        for (std::size_t i = 0, end = count; i < end; ++i)
            base::store_ordered<Element, Order::value>(to + i * stride, static_cast<Element>(from[i]));
    });
}

}  // namespace hufflow::kernels::numbers
