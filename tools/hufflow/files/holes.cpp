#include "files/holes.hpp"

#include "files/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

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

off_t seek_forward(int file, off_t distance, std::string_view name) {
    const off_t reached = ::lseek(file, distance, SEEK_CUR);
    if (reached < 0) throw_errno("cannot write to", name);
    return reached;
}

// Some file systems let only a write make a file longer.
void end_in_hole(int file, off_t size, std::string_view name) {
    if (::ftruncate(file, seek_forward(file, size, name)) == 0) return;
    seek_forward(file, -1, name);
    write_all(file, std::span(zero_page).first(1), name);
}

}  // namespace

std::optional<std::uint64_t> start_for_holes(int file) {
    const file_status status = status_of(file);
    if (!S_ISREG(status.st_mode) || (::fcntl(file, F_GETFL) & O_APPEND) != 0) return std::nullopt;
    if (::lseek(file, 0, SEEK_CUR) != status.st_size) return std::nullopt;
    return static_cast<std::uint64_t>(status.st_size);
}

void write_with_holes(int file, std::uint64_t position, std::span<const std::byte> data,
                      std::string_view name) {
    while (!data.empty()) {
        const std::size_t hole = run_of_pages(true, data, position);
        if (hole == data.size()) return end_in_hole(file, static_cast<off_t>(hole), name);
        if (hole > 0) seek_forward(file, static_cast<off_t>(hole), name);
        const std::size_t filled = run_of_pages(false, data.subspan(hole), position + hole);
        write_all(file, data.subspan(hole, filled), name);
        data = data.subspan(hole + filled);
        position += hole + filled;
    }
}

}  // namespace hufflow::command
