// Writing that leaves holes in place of zeros.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace hufflow::command {

/// The position of a regular file that is not being appended to and has nothing after that position.
/// Only there does a seek leave zeros behind.
std::optional<std::uint64_t> start_for_holes(int file);

/// Seeks over the pages that hold only zeros. Others may be writing further on in the same file, so it never
/// sets the file's size: a hole at the end is closed by writing its last byte.
class hole_writer {
public:
    /// `position` is from start_for_holes(). The file must stay open until the last flush().
    hole_writer(int file, std::uint64_t position, std::string name);
    hole_writer(const hole_writer&) = delete;
    hole_writer& operator=(const hole_writer&) = delete;
    /// Flushes if it can, so that a failure elsewhere leaves all that came before it.
    ~hole_writer();

    /// Holds back any zeros at the end of `data`, since the hole may go on.
    void write(std::span<const std::byte> data);

    /// Writes what is held back, which takes one page of the disk.
    void flush();

private:
    void skip_then_write(std::uint64_t zeros, std::span<const std::byte> data);

    int file_;
    std::uint64_t position_;  // after all that write() was given
    std::string name_;
    std::uint64_t zeros_held_ = 0;
};

}  // namespace hufflow::command
