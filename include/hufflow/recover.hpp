// Restores what is left of damaged data.
#pragma once

#include <hufflow/export.h>
#include <hufflow/dictionary.hpp>
#include <hufflow/seek.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

namespace hufflow {

/// A stretch of the original that could not be restored.
struct lost_range {
    std::uint64_t offset = 0;  ///< In the output, which is the original's until a range is not exact.
    std::uint64_t size = 0;    ///< Of the zeros that stand in for it.
    bool is_exact = true;      ///< If not, the true size is unknown, and what follows may be out of place.
};

struct recovery_summary {
    std::uint64_t restored_size = 0;
    std::uint64_t lost_size = 0;    ///< The zeros written.
    std::uint64_t lost_ranges = 0;  ///< 0 if the output is the whole original.
    bool found_damage = false;      ///< Damage to a header or an index may lose nothing.
};

/// Passes the original to `write`, in order: each block or piece that passes its check, and zeros for the
/// rest. `on_loss`, if given, hears of each lost range before its zeros. Damage is not an error, but data
/// from a later version of the format is `errc::unsupported`. What the three functions throw passes through.
HUFFLOW_API recovery_summary recover(read_at_function read_at, std::uint64_t compressed_size,
                                     const std::function<void(std::span<const std::byte>)>& write,
                                     const std::function<void(const lost_range&)>& on_loss = {});

/// The same with a dictionary. A sound frame header that asks for another is `errc::wrong_dictionary`.
HUFFLOW_API recovery_summary recover(read_at_function read_at, std::uint64_t compressed_size,
                                     const std::function<void(std::span<const std::byte>)>& write,
                                     const std::function<void(const lost_range&)>& on_loss,
                                     const dictionary&);

}  // namespace hufflow
