// Tells hufflow data from other data by its first bytes. Each call must precede any read of the input.
#pragma once

#include "files/input.hpp"

#include <hufflow/detail/mixed_decoder.hpp>

#include <memory>

namespace hufflow::command {

/// Whether the input is empty or in some other format. Damaged hufflow data is not foreign.
bool is_foreign(input& source);

/// Enough of the first bytes to tell any format by.
inline constexpr std::size_t longest_signature = 6;

/// Such as "gzip format, which 'gzip -d' opens", if data that starts so is in a well-known one.
std::optional<std::string> other_format_of(std::span<const std::byte> start);

/// Throws if the input is foreign, naming its format and the tool for it where they are well known.
void refuse_foreign(input& source);

/// The same, but lets gzip data pass if this build reads it.
void refuse_unreadable(input& source);

/// Null in a build that does not read gzip data.
std::unique_ptr<detail::member_decoder> make_gzip_decoder();

}  // namespace hufflow::command
