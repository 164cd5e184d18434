#include "files/input.hpp"

#include "system/system.hpp"

#include <hufflow/params.hpp>

#include <fcntl.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <vector>

namespace hufflow::command {

std::string input_label(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

input::input(std::string path, input_manner manner)
    : path_(std::move(path)),
      file_(is_standard() ? ::dup(STDIN_FILENO) : ::open(path_.c_str(), O_RDONLY | O_NOCTTY)) {
    if (!file_) throw_errno("cannot open");
    status_ = status_of(file_.get());
    if (S_ISDIR(status_.st_mode) && !is_standard()) {
        throw std::runtime_error("is a directory; use -r for the files in it");
    }
    if (!is_storage(status_)) {
        if (manner.flush_timeout.count() > 0) flush_timeout_ = manner.flush_timeout;
        return;
    }
    constexpr off_t bytes_per_unit = 512;  // of st_blocks
    skips_holes_ =
        manner.skip_holes && S_ISREG(status_.st_mode) && status_.st_blocks < status_.st_size / bytes_per_unit;

    // Seeking finds the size of a disk too. Files in /proc have none, and are read like pipes.
    const off_t start = ::lseek(file_.get(), 0, SEEK_CUR);
    const off_t end = start < 0 ? start : ::lseek(file_.get(), 0, SEEK_END);
    if (end < 0) return;
    if (::lseek(file_.get(), start, SEEK_SET) != start) throw_errno("cannot seek");
    start_ = static_cast<std::uint64_t>(start);
    if (end > start) size_ = static_cast<std::uint64_t>(end - start);
}

bool input::is_terminal() const {
    return ::isatty(file_.get()) != 0;
}

bool input::has_changed() const {
    if (!S_ISREG(status_.st_mode)) return false;
    const auto differ = [](timespec a, timespec b) { return a.tv_sec != b.tv_sec || a.tv_nsec != b.tv_nsec; };
    // A writer can put the modification time back, but not the change time.
    const file_status now = status_of(file_.get());
    return now.st_size != status_.st_size || differ(now.st_mtim, status_.st_mtim) ||
           differ(now.st_ctim, status_.st_ctim);
}

void input::read_at(std::uint64_t offset, std::span<std::byte> out) const {
    const int file = copy_ ? copy_.get() : file_.get();
    while (!out.empty()) {
        const ssize_t size = ::pread(file, out.data(), out.size(), static_cast<off_t>(start_ + offset));
        if (size < 0 && should_retry(file, os::direction::in)) continue;
        if (size < 0) throw_errno("cannot read");
        if (size == 0) throw std::runtime_error("cannot read: the file is shorter than its stated size");
        offset += static_cast<std::uint64_t>(size);
        out = out.subspan(static_cast<std::size_t>(size));
    }
}

void input::make_seekable() {
    if (size_) return;
    const char* const chosen = std::getenv("TMPDIR");
    const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    std::string name = folder + "/.hufflow-XXXXXX";
    copy_ = descriptor(::mkstemp(name.data()));
    if (!copy_ || ::unlink(name.c_str()) != 0) throw_errno("cannot make a copy in", folder);
    std::vector<std::byte> buffer(std::size_t{256} << 10);
    while (const std::size_t size = read(buffer)) {
        write_all(copy_.get(), std::span(buffer).first(size), "a copy in " + folder);
    }
    start_ = 0;
    size_ = bytes_read_;
}

std::span<const std::byte> input::peek(std::size_t count) {
    while (unread_.size() < count && !ended_) {
        const std::span<std::byte> buffer = lookahead_;
        unread_ = buffer.first(unread_.size() + read_file(buffer.subspan(unread_.size()), {}));
    }
    return unread_.first(std::min(count, unread_.size()));
}

std::size_t input::read(std::span<std::byte> out) {
    std::size_t size = std::min(out.size(), unread_.size());
    if (size > 0) {
        std::copy_n(unread_.begin(), size, out.begin());
        unread_ = unread_.subspan(size);
    } else if (!ended_) {
        const std::size_t total = read_file(out, lookahead_);
        size = std::min(out.size(), total);
        unread_ = std::span(lookahead_).first(total - size);
    }
    bytes_read_ += size;
    return size;
}

std::span<const std::byte> input::read_hole(std::size_t most) {
    static std::array<std::byte, max_block_size> zeros;  // not const, or it would fill the program file
    const std::size_t size = unread_.empty() ? pass_hole(std::min(most, zeros.size())) : 0;
    bytes_read_ += size;
    return std::span(zeros).first(size);
}

bool input::is_stalled(std::chrono::milliseconds patience) const {
    if (!unread_.empty() || is_storage(status_)) return false;
    return os::wait_until_ready(file_.get(), os::direction::in, patience) <= 0;
}

std::size_t input::pass_hole(std::size_t most) {
    if (zeros_ahead_ == 0 && skips_holes_) zeros_ahead_ = os::skip_hole(file_.get());
    const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(zeros_ahead_, most));
    zeros_ahead_ -= size;
    return size;
}

std::size_t input::read_file(std::span<std::byte> first, std::span<std::byte> second) {
    if (const std::size_t zeros = pass_hole(first.size())) {
        std::memset(first.data(), 0, zeros);
        return zeros;
    }
    const std::array<iovec, 2> parts{{{first.data(), first.size()}, {second.data(), second.size()}}};
    for (;;) {
        const ssize_t size = ::readv(file_.get(), parts.data(), parts.size());
        ended_ = size == 0;  // a terminal reports its end only once
        if (size >= 0) return static_cast<std::size_t>(size);
        if (!should_retry(file_.get(), os::direction::in)) throw_errno("cannot read");
    }
}

}  // namespace hufflow::command
