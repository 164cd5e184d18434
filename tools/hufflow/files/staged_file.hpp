// A new file that nobody can see until it is whole.
#pragma once

#include "files/descriptor.hpp"
#include "files/folder.hpp"
#include "files/temporary_name.hpp"

#include <optional>
#include <string>

namespace hufflow::command {

struct publish_policy {
    bool replace = false;  ///< An existing file gives way, in one step.
    bool durable = false;  ///< The file and its name are on disk when publish() returns.
};

[[noreturn]] void throw_already_exists(const std::string& path);

/// Starts nameless where the file system allows, and by default private. It vanishes unless it is published.
class staged_file {
public:
    explicit staged_file(std::string path, mode_t mode = S_IRUSR | S_IWUSR);

    [[nodiscard]] int get() const { return file_.get(); }

    /// Gives the file its name. It stays open.
    void publish(publish_policy policy);
    [[nodiscard]] bool is_published() const { return published_; }

    /// Throws if a write has failed unnoticed. publish() does this for the writes before it.
    void confirm_writes(publish_policy policy);

private:
    bool take_final_name(const temporary_name& from, bool replace);

    std::string path_;
    std::string name_;  // the last part of the path
    folder folder_;
    std::optional<temporary_name> temporary_;
    descriptor file_;
    bool published_ = false;
};

}  // namespace hufflow::command
