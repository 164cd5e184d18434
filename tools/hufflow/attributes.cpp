#include "attributes.hpp"

#include <unistd.h>

#include <array>

namespace hufflow::command {
namespace {

mode_t default_mode() {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return DEFFILEMODE & ~mask;
}

// Under another group, the source's mode must not let in anyone whom the source kept out.
mode_t without_group_privilege(mode_t mode) {
    const mode_t common = mode >> 3 & mode & S_IRWXO;
    return (mode & (S_ISUID | S_ISVTX | S_IRWXU)) | common << 3 | common;
}

bool copy_attributes(int file, const file_status& source) {
    constexpr auto same_owner = static_cast<uid_t>(-1);
    constexpr auto same_group = static_cast<gid_t>(-1);

    // The mode comes last, because a change of owner clears its set-ID bits.
    const std::array times{source.st_atim, source.st_mtim};
    const bool times_copied = ::futimens(file, times.data()) == 0;
    mode_t mode = source.st_mode & ALLPERMS;
    if (::fchown(file, same_owner, source.st_gid) != 0) mode = without_group_privilege(mode);
    if (::fchown(file, source.st_uid, same_group) != 0) mode &= ~mode_t{S_ISUID};
    return ::fchmod(file, mode) == 0 && times_copied;
}

}  // namespace

bool inherit_attributes(int file, const input& source) {
    const file_status& status = source.status();
    if (S_ISREG(status.st_mode) && !source.is_standard()) return copy_attributes(file, status);

    // A disk or a redirected file may be private, and then so is its copy.
    const mode_t allowed = is_storage(status) ? status.st_mode | S_IRWXU : mode_t{ACCESSPERMS};
    return ::fchmod(file, default_mode() & allowed) == 0;
}

}  // namespace hufflow::command
