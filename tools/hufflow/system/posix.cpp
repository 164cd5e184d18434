#include "system/system.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace hufflow::command::os {

void make_threads_frugal() {}

int open_placeholder() {
    return ::open("/", O_RDONLY);
}

int create_nameless(int, const char*, mode_t) {
    return -1;
}

bool name_nameless(int, int, const char*) {
    return false;
}

bool rename_exclusively(int, const char*, const char*) {
    return false;
}

// POSIX cannot tell a disk from other devices, so only those that are known to keep nothing are not.
bool may_be_raw_disk(const struct stat& status) {
    const auto is_this = [&](const char* path) {
        struct stat known {};
        return ::stat(path, &known) == 0 && S_ISCHR(known.st_mode) && known.st_rdev == status.st_rdev;
    };
    return S_ISCHR(status.st_mode) &&
           std::ranges::none_of(std::array{"/dev/null", "/dev/zero", "/dev/full"}, is_this);
}

// On macOS, poll() does not work on a terminal. select() does, but takes only low descriptors.
int wait_until_ready(int file, direction way, std::optional<std::chrono::milliseconds> timeout) {
    const int milliseconds = timeout ? static_cast<int>(timeout->count()) : -1;
    const bool reads = way == direction::in;
    if (file >= FD_SETSIZE) {
        pollfd request{file, static_cast<short>(reads ? POLLIN : POLLOUT), 0};
        return ::poll(&request, 1, milliseconds);
    }
    fd_set files;
    FD_ZERO(&files);
    FD_SET(file, &files);
    timeval limit{};
    limit.tv_sec = milliseconds / 1000;
    limit.tv_usec = static_cast<suseconds_t>(milliseconds % 1000) * 1000;
    return ::select(file + 1, reads ? &files : nullptr, reads ? nullptr : &files, nullptr,
                    timeout ? &limit : nullptr);
}

// On macOS, fsync() leaves the data in the disk's cache. Some of its file systems offer nothing better.
bool sync_to_disk(int file) {
#ifdef F_FULLFSYNC
    if (::fcntl(file, F_FULLFSYNC) != -1) return true;
    if (errno != ENOTSUP && errno != ENOTTY && errno != EINVAL) return false;
#endif
    return ::fsync(file) == 0;
}

bool sync_file_system(int file) {
    ::sync();
    return sync_to_disk(file);  // sync() need not wait
}

std::uint64_t skip_hole(int) {
    return 0;
}

// POSIX has no access control lists.
std::optional<std::string> access_list_of(int) {
    return std::string();
}

bool set_access_list(int, const std::string& list) {
    return list.empty();
}

}  // namespace hufflow::command::os
