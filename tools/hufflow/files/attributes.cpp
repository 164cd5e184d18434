#include "files/attributes.hpp"

#include "files/staged_file.hpp"
#include "system/system.hpp"

#include <unistd.h>

#include <array>

namespace hufflow::command {
namespace {

constexpr auto same_owner = static_cast<uid_t>(-1);
constexpr auto same_group = static_cast<gid_t>(-1);
constexpr mode_t all_rights = S_IRWXU | S_IRWXG | S_IRWXO;
constexpr mode_t set_id_bits = S_ISUID | S_ISGID;
constexpr mode_t mode_bits = all_rights | set_id_bits | S_ISVTX;

bool is_named_file(const input& source) {
    return S_ISREG(source.status().st_mode) && !source.is_standard();
}

mode_t for_owner_alone(mode_t mode) {
    return mode & ~mode_t{S_IRWXG | S_IRWXO};
}

// Where the group's bits stand for other people, they may grant only what everybody had.
mode_t without_group_privilege(mode_t mode) {
    const mode_t common = mode >> 3 & mode & S_IRWXO;
    return (for_owner_alone(mode) & ~mode_t{S_ISGID}) | common << 3 | common;
}

// An unreadable list may be any list.
bool may_have_list(int file) {
    return os::access_list_of(file) != "";
}

// The umask decides this, or else the folder's default access control list. A trial covers both.
mode_t mode_of_new_file(const std::string& path) {
    const staged_file trial(path, all_rights & ~mode_t{S_IXUSR | S_IXGRP | S_IXOTH});
    return status_of(trial.get()).st_mode & all_rights;
}

// A disk or a redirected file may be private, and then so is its copy.
mode_t rights_allowed_by(const input& source, int file) {
    const file_status& status = source.status();
    if (!is_storage(status)) return all_rights;
    if (may_have_list(source.get())) return S_IRWXU;
    const bool same_people = status_of(file).st_gid == status.st_gid && !may_have_list(file);
    return (same_people ? status.st_mode : without_group_privilege(status.st_mode)) | S_IRWXU;
}

bool copy_rights(int file, const input& source) {
    const bool group_copied = ::fchown(file, same_owner, source.status().st_gid) == 0;
    mode_t mode = source.status().st_mode & mode_bits & ~mode_t{S_ISUID};
    if (!group_copied) mode = without_group_privilege(mode);

    // Beside a list, the mode does not tell who is kept out, so without that list it lets nobody in.
    // Setting the list, even an empty one, also drops the entries that came from the folder.
    const std::optional<std::string> list = os::access_list_of(source.get());
    const bool list_copied = list && (group_copied || list->empty()) && os::set_access_list(file, *list);
    return ::fchmod(file, list_copied ? mode : for_owner_alone(mode)) == 0 && list_copied;
}

}  // namespace

bool inherit_attributes(int file, const std::string& path, const input& source) {
    if (!is_named_file(source)) {
        return ::fchmod(file, mode_of_new_file(path) & rights_allowed_by(source, file)) == 0;
    }
    const std::array times{source.status().st_atim, source.status().st_mtim};
    const bool times_copied = ::futimens(file, times.data()) == 0;
    return copy_rights(file, source) && times_copied;
}

bool inherit_owner(int file, const input& source) {
    if (!is_named_file(source)) return true;
    const mode_t mode = (status_of(file).st_mode & mode_bits) | (source.status().st_mode & S_ISUID);
    if (::fchown(file, source.status().st_uid, same_group) != 0) return true;
    return (mode & set_id_bits) == 0 || ::fchmod(file, mode) == 0;  // a change of owner clears those bits
}

}  // namespace hufflow::command
