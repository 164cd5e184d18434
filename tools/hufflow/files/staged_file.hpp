// A new file that nobody can see until it is whole.
#pragma once

#include "files/descriptor.hpp"
#include "files/temporary_name.hpp"

#include <optional>
#include <string>

namespace hufflow::command {

struct publish_policy {
    bool replace = false;  ///< An existing file gives way, in one step.
    bool durable = false;  ///< The file and its name are on disk when publish() returns.
};

[[noreturn]] void throw_already_exists(const std::string& path);

/// Starts private and, where the file system allows, nameless. It vanishes unless it is published.
class staged_file {
public:
    explicit staged_file(std::string path);

    [[nodiscard]] int get() const { return file_.get(); }

    /// Closes the file and gives it its name.
    void publish(publish_policy policy);

private:
    bool take_final_name(bool replace);
    void sync_folder() const;

    std::string path_;
    std::string name_;  // the last part of the path
    descriptor folder_;
    std::optional<temporary_name> temporary_;
    descriptor file_;
};

}  // namespace hufflow::command
