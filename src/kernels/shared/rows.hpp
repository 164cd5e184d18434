// What the row loops of all kernels have in common.
#pragma once

#include "kernels/kernel.hpp"
#include "kernels/shared/inline.hpp"

#include <type_traits>

namespace hufflow::kernels {

template <unsigned N>
using constant = std::integral_constant<unsigned, N>;

/// Calls `loop` with the number of streams as a compile-time constant. There are 32, 64 or 128 lanes.
template <class Loop>
HUFFLOW_INLINE auto with_stream_count(unsigned lanes, Loop loop) {
    if (lanes == 4 * lanes_per_stream) return loop(constant<4>{});
    if (lanes == 2 * lanes_per_stream) return loop(constant<2>{});
    return loop(constant<1>{});
}

/// How many of `rows` can be decoded without another look at the bounds, however the bits fall.
HUFFLOW_INLINE std::size_t safe_rows(const lane_reader& reader, unsigned streams, std::size_t rows) {
    for (unsigned s = 0; s < streams; ++s) {
        const auto readable = static_cast<std::size_t>(reader.readable_end[s] - reader.next[s]);
        if (readable / row_margin < rows) rows = readable / row_margin;
    }
    return rows;
}

/// Fetching to write also takes the line from the core that last had it. If the store is left to do that, a
/// loop can lose a third of its speed between cores that share no cache.
enum class intent : std::uint8_t { read, write };

/// A hint, which reads nothing and cannot fault. The address is formed as an integer, because a pointer
/// may not leave its buffer.
template <intent Intent = intent::read>
HUFFLOW_INLINE void prefetch(const void* base, std::ptrdiff_t distance) {
    const std::uintptr_t address =
        reinterpret_cast<std::uintptr_t>(base) + static_cast<std::uintptr_t>(distance);
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch(reinterpret_cast<const void*>(address), Intent == intent::write);
}

}  // namespace hufflow::kernels
