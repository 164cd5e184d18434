#include "system/system.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <pthread.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

namespace hufflow::command::os {
namespace {

constexpr const char* access_list_name = "system.posix_acl_access";

bool failed_for_lack_of_list() {
    return errno == ENODATA || errno == ENOTSUP;
}

std::string path_in_proc(int file) {
    return "/proc/self/fd/" + std::to_string(file);
}

}  // namespace

// glibc reserves a heap of 64 MiB and a stack of 8 MiB for each thread, which soon exhausts `ulimit -v`.
// Ours allocate only for their first blocks, so they can share a heap.
void make_threads_frugal() {
#ifdef __GLIBC__
    ::mallopt(M_ARENA_MAX, 1);
    pthread_attr_t defaults;
    if (::pthread_getattr_default_np(&defaults) != 0) return;
    ::pthread_attr_setstacksize(&defaults, std::size_t{1} << 20);
    ::pthread_setattr_default_np(&defaults);
    ::pthread_attr_destroy(&defaults);
#endif
}

int open_placeholder() {
    return ::open("/", O_PATH);
}

int create_nameless(int base, const char* folder, mode_t mode) {
    const int file = ::openat(base, folder, O_TMPFILE | O_WRONLY, mode);
    if (file < 0 || ::access(path_in_proc(file).c_str(), F_OK) == 0) return file;
    ::close(file);  // without /proc it could never be named
    return -1;
}

bool name_nameless(int file, int base, const char* path) {
    return ::linkat(AT_FDCWD, path_in_proc(file).c_str(), base, path, AT_SYMLINK_FOLLOW) == 0;
}

bool rename_exclusively(int base, const char* from, const char* to) {
    return ::renameat2(base, from, base, to, RENAME_NOREPLACE) == 0;
}

bool may_be_raw_disk(const struct stat&) {
    return false;
}

int wait_until_ready(int file, direction way, std::optional<std::chrono::milliseconds> timeout) {
    pollfd request{file, static_cast<short>(way == direction::in ? POLLIN : POLLOUT), 0};
    return ::poll(&request, 1, timeout ? static_cast<int>(timeout->count()) : -1);
}

bool sync_to_disk(int file) {
    return ::fsync(file) == 0;
}

bool sync_file_system(int file) {
    return ::syncfs(file) == 0;
}

std::uint64_t skip_hole(int file) {
    // The size is taken first, so that what is appended meanwhile cannot be taken for a part of the last
    // hole.
    struct stat status {};
    const off_t start = ::lseek(file, 0, SEEK_CUR);
    if (start < 0 || ::fstat(file, &status) != 0 || start >= status.st_size) return 0;
    off_t end = ::lseek(file, start, SEEK_DATA);
    if (end < 0 && errno == ENXIO) end = ::lseek(file, status.st_size, SEEK_SET);
    return end > start ? static_cast<std::uint64_t>(end - start) : 0;
}

std::optional<std::string> access_list_of(int file) {
    std::string list;
    ssize_t size = ::fgetxattr(file, access_list_name, nullptr, 0);
    if (size > 0) {
        list.resize(static_cast<std::size_t>(size));
        size = ::fgetxattr(file, access_list_name, list.data(), list.size());
    }
    if (size >= 0) return list.substr(0, static_cast<std::size_t>(size));
    if (failed_for_lack_of_list()) return std::string();
    return std::nullopt;
}

bool set_access_list(int file, const std::string& list) {
    if (list.empty()) return ::fremovexattr(file, access_list_name) == 0 || failed_for_lack_of_list();
    return ::fsetxattr(file, access_list_name, list.data(), list.size(), 0) == 0;
}

}  // namespace hufflow::command::os
