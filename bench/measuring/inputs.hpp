// Finding and reading the files to measure.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <system_error>
#include <vector>

namespace hufflow::bench {

using path_error_handler = std::function<void(const std::filesystem::path&, std::error_code)>;

/// A folder stands for the regular files under it, in order of name; links to folders are not followed
/// there. Any other path stands for itself. No path is listed twice.
std::vector<std::filesystem::path> find_files(const std::vector<std::string>& paths,
                                              const path_error_handler& on_error);

struct file_start {
    std::vector<std::byte> bytes;
    bool has_more = false;
};

/// Reads at most `limit` bytes, from a pipe or device too. Throws std::system_error.
file_start read_start(const std::filesystem::path& file, std::size_t limit);

}  // namespace hufflow::bench
