// The folder in which a new file is made.
#pragma once

#include "files/descriptor.hpp"

#include <string>

namespace hufflow::command {

/// It is held open, so that it stays the same folder if it is renamed. One that may be written but not read
/// cannot be opened, and is reached by its path.
class folder {
public:
    /// The folder of the file at `path`.
    explicit folder(const std::string& path);

    /// Together these locate a name for openat() and its kin.
    [[nodiscard]] int base() const;
    [[nodiscard]] std::string path_of(const std::string& name) const { return prefix_ + name; }

    /// If not, errno tells why.
    [[nodiscard]] bool holds(const std::string& name) const;

    /// Writes the folder's names to disk. `member` is a file in it.
    [[nodiscard]] bool sync(int member) const;

private:
    std::string prefix_;  // empty if the folder is open
    descriptor file_;
};

}  // namespace hufflow::command
