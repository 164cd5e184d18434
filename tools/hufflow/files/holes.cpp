#include "files/holes.hpp"

#include "files/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <exception>
#include <utility>

namespace hufflow::command {
namespace {

constexpr std::array<std::byte, 4096> zero_page{};

/// The bytes at the start of `data` whose pages all hold only zeros, or all hold something else.
std::size_t run_of_pages(bool of_zeros, std::span<const std::byte> data, std::uint64_t position) {
    std::size_t run = 0;
    while (run < data.size()) {
        const auto within_page = static_cast<std::size_t>((position + run) % zero_page.size());
        const std::size_t size = std::min(zero_page.size() - within_page, data.size() - run);
        if ((std::memcmp(&data[run], zero_page.data(), size) == 0) != of_zeros) break;
        run += size;
    }
    return run;
}

}  // namespace

std::optional<std::uint64_t> start_for_holes(int file) {
    const file_status status = status_of(file);
    if (!S_ISREG(status.st_mode) || (::fcntl(file, F_GETFL) & O_APPEND) != 0) return std::nullopt;
    if (::lseek(file, 0, SEEK_CUR) != status.st_size) return std::nullopt;
    return static_cast<std::uint64_t>(status.st_size);
}

hole_writer::hole_writer(int file, std::uint64_t position, std::string name)
    : file_(file), position_(position), name_(std::move(name)) {}

hole_writer::~hole_writer() {
    try {
        flush();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the first failure is the one to report
    }
}

void hole_writer::write(std::span<const std::byte> data) {
    while (!data.empty()) {
        const std::size_t hole = run_of_pages(true, data, position_);
        const std::size_t filled = run_of_pages(false, data.subspan(hole), position_ + hole);
        zeros_held_ += hole;
        if (filled > 0) skip_then_write(std::exchange(zeros_held_, 0), data.subspan(hole, filled));
        data = data.subspan(hole + filled);
        position_ += hole + filled;
    }
}

void hole_writer::flush() {
    if (zeros_held_ > 0) skip_then_write(std::exchange(zeros_held_, 0) - 1, std::span(zero_page).first(1));
}

void hole_writer::skip_then_write(std::uint64_t zeros, std::span<const std::byte> data) {
    if (zeros > 0 && ::lseek(file_, static_cast<off_t>(zeros), SEEK_CUR) < 0)
        throw_errno("cannot write to", name_);
    write_all(file_, data, name_);
}

}  // namespace hufflow::command
