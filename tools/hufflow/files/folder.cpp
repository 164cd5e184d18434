#include "files/folder.hpp"

#include "system/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace hufflow::command {

folder::folder(const std::string& path)
    : prefix_(path.substr(0, path.rfind('/') + 1)),
      file_(::open(prefix_.empty() ? "." : prefix_.c_str(), O_RDONLY | O_DIRECTORY)) {
    if (!file_ && errno != EACCES) throw_errno("cannot create", path);
    if (file_) prefix_.clear();
}

int folder::base() const {
    return file_ ? file_.get() : AT_FDCWD;
}

bool folder::holds(const std::string& name) const {
    const std::string path = path_of(name);
    file_status status{};
    return ::fstatat(base(), path.c_str(), &status, AT_SYMLINK_NOFOLLOW) == 0;
}

bool folder::sync(int member) const {
    if (!file_) return os::sync_file_system(member);
    return os::sync_to_disk(file_.get()) ||
           errno == EINVAL;  // some file systems have no such step for folders
}

}  // namespace hufflow::command
