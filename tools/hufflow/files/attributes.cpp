#include "files/attributes.hpp"

#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <string>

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

constexpr const char* access_list_name = "system.posix_acl_access";

/// Empty if the file has none.
std::string access_list_of(int file) {
    if (::fgetxattr(file, access_list_name, nullptr, 0) <= 0) return {};
    std::string list(XATTR_SIZE_MAX, '\0');
    const ssize_t size = ::fgetxattr(file, access_list_name, list.data(), list.size());
    if (size < 0) throw_errno("cannot read the access control list");
    return list.substr(0, static_cast<std::size_t>(size));
}

bool copy_attributes(int file, const file_status& source, const std::string& access_list) {
    constexpr auto same_owner = static_cast<uid_t>(-1);
    constexpr auto same_group = static_cast<gid_t>(-1);

    // The mode comes last, because a change of owner clears its set-ID bits.
    const std::array times{source.st_atim, source.st_mtim};
    const bool times_copied = ::futimens(file, times.data()) == 0;
    mode_t mode = source.st_mode & ALLPERMS;
    const bool group_copied = ::fchown(file, same_owner, source.st_gid) == 0;
    if (!group_copied) mode = without_group_privilege(mode);
    if (::fchown(file, source.st_uid, same_group) != 0) mode &= ~mode_t{S_ISUID};
    const bool mode_copied = ::fchmod(file, mode) == 0;
    const bool list_copied =
        access_list.empty() ||
        (group_copied && ::fsetxattr(file, access_list_name, access_list.data(), access_list.size(), 0) == 0);
    return times_copied && mode_copied && list_copied;
}

}  // namespace

bool inherit_attributes(int file, const input& source) {
    // Beside an access control list, the mode does not tell who is kept out. Only the list can let others in.
    file_status status = source.status();
    const std::string access_list = access_list_of(source.get());
    if (!access_list.empty()) status.st_mode &= ~mode_t{S_IRWXG | S_IRWXO};
    if (S_ISREG(status.st_mode) && !source.is_standard()) return copy_attributes(file, status, access_list);

    // A disk or a redirected file may be private, and then so is its copy.
    const mode_t allowed = is_storage(status) ? status.st_mode | S_IRWXU : mode_t{ACCESSPERMS};
    return ::fchmod(file, default_mode() & allowed) == 0;
}

}  // namespace hufflow::command
