// All that the command asks of a system beyond POSIX. linux.cpp and posix.cpp each define the whole of it.
#pragma once

#include <sys/stat.h>
#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace hufflow::command::os {

/// Keeps threads from claiming address space that they will not use. Call it before any starts.
void make_threads_frugal();

/// Opens a descriptor that can be neither read nor written. Negative on failure.
int open_placeholder();

/// Opens a file for writing that has no name, so that not even SIGKILL or a crash leaves it behind.
/// Negative if there can be none in that folder. Paths are relative to `base`, as for openat().
int create_nameless(int base, const char* folder, mode_t mode);
bool name_nameless(int file, int base, const char* path);

/// False if `to` exists, or if the file system cannot make sure in the same step that it does not.
bool rename_exclusively(int base, const char* from, const char* to);

/// Whether a character device may be a disk, as on macOS and the BSDs. It may also be a terminal.
bool may_be_raw_disk(const struct stat& status);

enum class direction { in, out };

/// Waits until a read or a write would not block, for ever if there is no `timeout`. Returns as poll() does.
int wait_until_ready(int file, direction way, std::optional<std::chrono::milliseconds> timeout);

/// As fsync(), but past the disk's own cache too.
bool sync_to_disk(int file);

/// Writes out all that is pending on the file system that holds `file`.
bool sync_file_system(int file);

/// If a regular file's position is in a hole, moves it to the hole's end. Returns the bytes passed over.
std::uint64_t skip_hole(int file);

/// The access control list in the system's own form: empty if there is none, absent if it is unreadable.
std::optional<std::string> access_list_of(int file);

/// An empty list removes the one that the file has.
bool set_access_list(int file, const std::string& list);

}  // namespace hufflow::command::os
