// Numbers as people type them. Each parser takes the whole text or nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace hufflow {

std::optional<std::uint64_t> parse_number(std::string_view text);

/// A number with an optional unit from K to T. As in zstd and xz, K, KB and KiB all mean 1024.
std::optional<std::uint64_t> parse_size(std::string_view text);

}  // namespace hufflow
