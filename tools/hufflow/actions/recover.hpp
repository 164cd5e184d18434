// --recover, and the advice that points to it.
#pragma once

#include "arguments/options.hpp"

#include <hufflow/error.hpp>

#include <cstdint>
#include <optional>
#include <string>

namespace hufflow::command {

/// Returns false if an input failed or any of its data is lost.
bool recover_files(const options& settings);

/// The library's message, with the offset in the original where restoring stopped, and advice on damage.
std::string explain(const error& problem, std::optional<std::uint64_t> original_offset = std::nullopt);

}  // namespace hufflow::command
