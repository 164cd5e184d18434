#include "system/system.hpp"

#include <fcntl.h>
#include <unistd.h>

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

bool sync_file_system(int file) {
    ::sync();
    return ::fsync(file) == 0;  // sync() need not wait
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
