#include "files/staged_file.hpp"

#include "system/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <stdexcept>

namespace hufflow::command {

void throw_already_exists(const std::string& path) {
    throw std::runtime_error(path + " already exists; use -f to overwrite it");
}

staged_file::staged_file(std::string path, mode_t mode)
    : path_(std::move(path)), name_(path_.substr(path_.rfind('/') + 1)), folder_(path_) {
    if (!folder_.holds(name_) && errno == ENAMETOOLONG) {
        throw std::runtime_error("the output's name would be too long; choose one with -o, or use -c");
    }

    file_ = descriptor(os::create_nameless(folder_.base(), folder_.path_of(".").c_str(), mode));
    if (file_) return;
    temporary_.emplace(folder_);
    file_ = descriptor(::openat(folder_.base(), temporary_->c_str(), O_CREAT | O_EXCL | O_WRONLY, mode));
    if (!file_) throw_errno("cannot create", path_);
}

void staged_file::publish(publish_policy policy) {
    if (!temporary_) {
        temporary_.emplace(folder_);
        if (!os::name_nameless(get(), folder_.base(), temporary_->c_str()))
            throw_errno("cannot create", path_);
    }
    confirm_writes(policy);
    if (!take_final_name(*temporary_, policy.replace)) throw_errno("cannot create", path_);
    temporary_.reset();
    published_ = true;
    if (policy.durable && !folder_.sync(get())) throw_errno("cannot sync the folder of", path_);
}

void staged_file::confirm_writes(publish_policy policy) {
    if (policy.durable && !os::sync_to_disk(get())) throw_errno("cannot sync", path_);

    // Some file systems report a failed write only on closing, so a duplicate takes over.
    descriptor written = std::exchange(file_, descriptor(::dup(get())));
    if (!file_ || !written.close()) throw_errno("cannot write to", path_);
}

bool staged_file::take_final_name(const temporary_name& from, bool replace) {
    const int base = folder_.base();
    const std::string to = folder_.path_of(name_);
    if (!replace) {
        // Either call refuses a file that has appeared meanwhile. NFS has only the second.
        if (os::rename_exclusively(base, from.c_str(), to.c_str())) return true;
        if (::linkat(base, from.c_str(), base, to.c_str(), 0) == 0) return true;
        // Some FUSE file systems have neither, and there a last look is the best that can be done.
        if (folder_.holds(name_)) throw_already_exists(path_);
    }
    return ::renameat(base, from.c_str(), base, to.c_str()) == 0;
}

}  // namespace hufflow::command
