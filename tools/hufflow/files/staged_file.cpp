#include "files/staged_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <stdexcept>

namespace hufflow::command {
namespace {

constexpr mode_t private_mode = S_IRUSR | S_IWUSR;

std::string path_in_proc(int file) {
    return "/proc/self/fd/" + std::to_string(file);
}

// Not even SIGKILL or a crash leaves such a file behind. Naming it later needs /proc.
descriptor create_nameless(int folder) {
    descriptor file(::openat(folder, ".", O_TMPFILE | O_WRONLY, private_mode));
    if (file && ::access(path_in_proc(file.get()).c_str(), F_OK) != 0) file.close();
    return file;
}

bool exists(int folder, const std::string& name) {
    file_status status{};
    return ::fstatat(folder, name.c_str(), &status, AT_SYMLINK_NOFOLLOW) == 0;
}

}  // namespace

void throw_already_exists(const std::string& path) {
    throw std::runtime_error(path + " already exists; use -f to overwrite it");
}

staged_file::staged_file(std::string path)
    : path_(std::move(path)), name_(path_.substr(path_.rfind('/') + 1)) {
    const std::string folder = path_.substr(0, path_.size() - name_.size());
    folder_ = descriptor(::open(folder.empty() ? "." : folder.c_str(), O_PATH | O_DIRECTORY));
    if (!folder_) throw_errno("cannot create", path_);
    if (!exists(folder_.get(), name_) && errno == ENAMETOOLONG) {
        throw std::runtime_error("the output's name would be too long; choose one with -o, or use -c");
    }

    file_ = create_nameless(folder_.get());
    if (file_) return;
    temporary_.emplace(folder_.get());
    file_ =
        descriptor(::openat(folder_.get(), temporary_->c_str(), O_CREAT | O_EXCL | O_WRONLY, private_mode));
    if (!file_) throw_errno("cannot create", path_);
}

void staged_file::publish(publish_policy policy) {
    if (!temporary_) {
        temporary_.emplace(folder_.get());
        const std::string self = path_in_proc(file_.get());
        if (::linkat(AT_FDCWD, self.c_str(), folder_.get(), temporary_->c_str(), AT_SYMLINK_FOLLOW) != 0) {
            throw_errno("cannot create", path_);
        }
    }
    if (policy.durable && ::fsync(file_.get()) != 0) throw_errno("cannot sync", path_);
    if (!file_.close()) throw_errno("cannot write to", path_);

    if (!take_final_name(policy.replace)) throw_errno("cannot create", path_);
    temporary_.reset();
    if (policy.durable) sync_folder();
}

bool staged_file::take_final_name(bool replace) {
    const int folder = folder_.get();
    const char* const from = temporary_->c_str();
    const char* const to = name_.c_str();
    if (!replace) {
        // Either call refuses a file that has appeared meanwhile. NFS has only the second.
        if (::renameat2(folder, from, folder, to, RENAME_NOREPLACE) == 0) return true;
        if (::linkat(folder, from, folder, to, 0) == 0) return true;
        // Some FUSE file systems have neither, and there a last look is the best that can be done.
        if (exists(folder, name_)) throw_already_exists(path_);
    }
    return ::renameat(folder, from, folder, to) == 0;
}

void staged_file::sync_folder() const {
    const descriptor folder(::openat(folder_.get(), ".", O_RDONLY | O_DIRECTORY));
    // EINVAL: this file system has no separate step for folders.
    if (!folder || (::fsync(folder.get()) != 0 && errno != EINVAL)) {
        throw_errno("cannot sync the folder of", path_);
    }
}

}  // namespace hufflow::command
