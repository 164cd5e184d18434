// Numbers and names as text.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hufflow::bench {

/// Valid UTF-8 without control characters: other bytes become \xNN, and a backslash is doubled.
std::string printable(std::string_view text);

std::string fixed(double value, int decimals);

/// "100 B", "64 KiB" or "4 MiB": the largest unit that divides the size.
std::string size_text(std::size_t size);

/// Reads digits, then K, M or G for a power of 1024.
std::optional<std::size_t> parse_size(std::string_view text);

std::vector<std::string> split_at_commas(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

}  // namespace hufflow::bench
