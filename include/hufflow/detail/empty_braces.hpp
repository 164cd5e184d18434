#pragma once

#include <cstdint>

namespace hufflow::detail {

/// `{}` matches a parameter of this type better than one of any class. An overload that takes it settles a
/// call such as `compress(in, {})`, which would otherwise be ambiguous, in favour of the default settings.
enum class empty_braces : std::uint8_t {};

}  // namespace hufflow::detail
