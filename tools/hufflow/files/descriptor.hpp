// File descriptors, and the system calls that both inputs and outputs need.
#pragma once

#include "system/system.hpp"

#include <sys/stat.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace hufflow::command {

using file_status = struct stat;

/// Owns a file descriptor. A negative number is none.
class descriptor {
public:
    explicit descriptor(int number = -1) noexcept : number_(number) {}
    descriptor(descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    descriptor& operator=(descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~descriptor() { close(); }

    [[nodiscard]] int get() const noexcept { return number_; }
    explicit operator bool() const noexcept { return number_ >= 0; }

    /// Returns false, with errno set, if the system reports a failed write only now, as NFS does.
    bool close() noexcept;

private:
    int number_;
};

/// Throws "ACTION NAME: REASON", with the reason that errno gives.
[[noreturn]] void throw_errno(std::string_view action, std::string_view name = {});

file_status status_of(int file);
std::optional<file_status> status_of_target(const std::string& path);  ///< Follows a symbolic link.
std::optional<file_status> status_of_name(const std::string& path);    ///< Does not.

/// Whether both are the same file or the same disk, by whatever names.
bool is_same_file(const file_status& a, const file_status& b);

/// Whether the file keeps what is written to it, unlike a pipe, socket or terminal.
bool is_storage(const file_status& status);

bool is_pipe(int file);  ///< Or a socket, which some shells use for one.

/// After a failed call: whether to make it again. Waits until the file is ready, if it is non-blocking.
bool should_retry(int file, os::direction way);

void write_all(int file, std::span<const std::byte> data, std::string_view name);

}  // namespace hufflow::command
