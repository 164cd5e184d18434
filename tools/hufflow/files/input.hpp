// One input: a file of any kind, or standard input.
#pragma once

#include "files/descriptor.hpp"

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace hufflow::command {

/// The name of the input at `path` in messages.
std::string input_label(const std::string& path);

struct input_manner {
    bool skip_holes = false;  ///< The zeros of a hole are made up, not read.
    std::chrono::milliseconds flush_timeout{
        0};  ///< How long data that arrives live may be held; 0: any time.
};

/// Every failure throws, so that none can be taken for the end of the data.
class input {
public:
    /// "-" is standard input.
    explicit input(std::string path, input_manner manner = {});
    input(const input&) = delete;
    input& operator=(const input&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] bool is_standard() const { return path_ == "-"; }
    [[nodiscard]] bool is_terminal() const;
    [[nodiscard]] int get() const { return file_.get(); }

    /// The file as it was when opened.
    [[nodiscard]] const file_status& status() const { return status_; }
    [[nodiscard]] bool has_changed() const;

    /// Known only if read_at() works.
    [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }
    void read_at(std::uint64_t offset, std::span<std::byte> out) const;

    /// Makes size() known, if it is not, by copying all the input to a nameless file in $TMPDIR or /tmp.
    void make_seekable();

    /// The first `count` bytes, or all if there are fewer. It must precede read(), which returns them too.
    std::span<const std::byte> peek(std::size_t count);

    /// Fills a prefix of `out`, which is not empty, and returns its size: zero only at the end.
    std::size_t read(std::span<std::byte> out);

    /// In place of read(), to save a copy: up to `most` zeros if a hole comes next, and otherwise nothing.
    std::span<const std::byte> read_hole(std::size_t most);

    [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }

    /// Whether read() would wait for a writer that has paused, even after `patience`. A writer that is merely
    /// slower than us should not idle the threads, so the default is not zero.
    [[nodiscard]] bool is_stalled(std::chrono::milliseconds patience = usual_patience) const;
    static constexpr std::chrono::milliseconds usual_patience{5};

    /// Absent for a file or a disk, whose data is all there, so that its output never depends on timing.
    [[nodiscard]] std::optional<std::chrono::milliseconds> flush_timeout() const { return flush_timeout_; }

private:
    std::size_t pass_hole(std::size_t most);
    std::size_t read_file(std::span<std::byte> first, std::span<std::byte> second);

    std::string path_;
    descriptor file_;
    descriptor copy_;  // what read_at() reads, if the file itself cannot seek
    file_status status_{};
    std::uint64_t start_ = 0;  // standard input may be partly read already
    std::optional<std::uint64_t> size_;
    std::uint64_t bytes_read_ = 0;
    bool ended_ = false;
    std::optional<std::chrono::milliseconds> flush_timeout_;
    bool skips_holes_ = false;
    std::uint64_t zeros_ahead_ = 0;  // the rest of a hole that the file's position has passed

    // Each read goes straight to the caller's buffer and runs on into this one. So a block's header
    // arrives with the payload before it, and tiny blocks do not cost a system call each.
    std::array<std::byte, 4096> lookahead_{};
    std::span<const std::byte> unread_;
};

}  // namespace hufflow::command
