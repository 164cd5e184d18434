#include "files/descriptor.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace hufflow::command {

bool descriptor::close() noexcept {
    return number_ < 0 || ::close(std::exchange(number_, -1)) == 0;
}

void throw_errno(std::string_view action, std::string_view name) {
    const int reason = errno;
    std::string message(action);
    if (!name.empty()) message.append(" ").append(name);
    throw std::system_error(reason, std::generic_category(), message);
}

file_status status_of(int file) {
    file_status status{};
    if (::fstat(file, &status) != 0) throw_errno("cannot examine a file");
    return status;
}

std::optional<file_status> status_of_target(const std::string& path) {
    file_status status{};
    return ::stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

std::optional<file_status> status_of_name(const std::string& path) {
    file_status status{};
    return ::lstat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

bool is_same_file(const file_status& a, const file_status& b) {
    if (S_ISBLK(a.st_mode) && S_ISBLK(b.st_mode)) return a.st_rdev == b.st_rdev;
    if (os::may_be_raw_disk(a) && S_ISCHR(b.st_mode)) return a.st_rdev == b.st_rdev;
    return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool is_storage(const file_status& status) {
    return S_ISREG(status.st_mode) || S_ISBLK(status.st_mode);
}

bool is_pipe(int file) {
    const mode_t mode = status_of(file).st_mode;
    return S_ISFIFO(mode) || S_ISSOCK(mode);
}

bool should_retry(int file, os::direction way) {
    if (errno != EAGAIN) return errno == EINTR;
    return os::wait_until_ready(file, way, std::nullopt) >= 0 || errno == EINTR;
}

void write_all(int file, std::span<const std::byte> data, std::string_view name) {
    while (!data.empty()) {
        const ssize_t written = ::write(file, data.data(), data.size());
        if (written < 0 && should_retry(file, os::direction::out)) continue;
        if (written == 0) errno = ENOSPC;  // how some devices say that they are full
        if (written <= 0) throw_errno("cannot write to", name);
        data = data.subspan(static_cast<std::size_t>(written));
    }
}

}  // namespace hufflow::command
