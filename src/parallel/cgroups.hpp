#pragma once

#include <cstdint>
#include <string>

namespace hufflow::parallel {

/// The tightest CPU quota of the process's Linux control groups and their ancestors, of either version,
/// rounded up to whole cores. At most `limit`. `prefix` goes before every path that is read.
unsigned cgroup_cores(unsigned limit, const std::string& prefix = {});

/// Likewise the tightest limit on their memory, in bytes.
std::uint64_t cgroup_memory(std::uint64_t limit, const std::string& prefix = {});

}  // namespace hufflow::parallel
