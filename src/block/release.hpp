#pragma once

#include <cstdint>

namespace hufflow::block {

/// The releases that added to the format, numbered as `encoder_option::compat` names them.
enum class release : std::uint8_t { v1_0 = 100, v1_1 = 101, v1_2 = 102, latest = v1_2 };

}  // namespace hufflow::block
