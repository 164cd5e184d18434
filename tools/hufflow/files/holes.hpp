// Writing that leaves holes in place of zeros.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace hufflow::command {

/// The position of a regular file that is not being appended to and has nothing after that position.
/// Only there does a seek leave zeros behind.
std::optional<std::uint64_t> start_for_holes(int file);

/// As write_all() at such a `position`, but seeks over the pages that hold only zeros. The file has its
/// full size after each call, so a reader or a failure finds all that was written.
void write_with_holes(int file, std::uint64_t position, std::span<const std::byte> data,
                      std::string_view name);

}  // namespace hufflow::command
