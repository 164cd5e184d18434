// A file name that does not outlive the process, even if a signal ends it.
#pragma once

#include <string>

namespace hufflow::command {

/// Makes the fatal signals remove the temporary name, if there is one. Call it once, at the start.
void handle_signals();

/// A fresh, unguessable name in a folder. Whatever bears it is removed when this object ends.
/// Only one may exist at a time, and the folder must stay open for as long.
class temporary_name {
public:
    explicit temporary_name(int folder);
    temporary_name(const temporary_name&) = delete;
    temporary_name& operator=(const temporary_name&) = delete;
    ~temporary_name();

    [[nodiscard]] const char* c_str() const { return name_.c_str(); }

private:
    std::string name_;
};

}  // namespace hufflow::command
