// Numbers and lists as text, beyond what the command shares.
#pragma once

#include "common/text.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hufflow::bench {

/// "100 B", "64 KiB" or "4 MiB": the largest unit that divides the size.
std::string size_text(std::size_t size);

std::vector<std::string> split_at_commas(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

}  // namespace hufflow::bench
