// The sets of hot loops. All give the same bytes, so the choice matters for speed alone.
#pragma once

#include <hufflow/export.h>

#include <string_view>
#include <vector>

namespace hufflow {

/// The kernel in use: the one that HUFFLOW_KERNEL names, or else the fastest that the CPU runs.
HUFFLOW_API std::string_view kernel_name();

/// The kernels that this CPU runs, fastest first.
HUFFLOW_API std::vector<std::string_view> available_kernels();

/// Switches the whole process to a kernel, from the next block on. An unknown name is
/// `errc::bad_parameter`, and a kernel that the CPU lacks is `errc::unsupported`.
HUFFLOW_API void use_kernel(std::string_view name);

}  // namespace hufflow
