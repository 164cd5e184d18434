// A file name that does not outlive the process, even if a signal ends it.
#pragma once

#include "files/folder.hpp"

#include <string>

namespace hufflow::command {

/// Makes the fatal signals remove the temporary names. Call it once, at the start.
void handle_signals();

/// A fresh, unguessable name in a folder. Whatever bears it is removed when this object ends.
/// The newest must end first, and each before its folder.
class temporary_name {
public:
    explicit temporary_name(const folder& place);
    temporary_name(const temporary_name&) = delete;
    temporary_name& operator=(const temporary_name&) = delete;
    ~temporary_name();

    /// Relative to the folder's base().
    [[nodiscard]] const char* c_str() const { return path_.c_str(); }

    /// Safe in a signal handler.
    static void remove_all();

private:
    int base_;
    std::string path_;
    const temporary_name* older_;
};

}  // namespace hufflow::command
