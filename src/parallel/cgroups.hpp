#pragma once

#include <string>

namespace hufflow::parallel {

/// The tightest CPU quota of the process's Linux control groups and their ancestors, of either version,
/// rounded up to whole cores. At most `limit`. `prefix` goes before every path that is read.
unsigned cgroup_cores(unsigned limit, const std::string& prefix = {});

}  // namespace hufflow::parallel
