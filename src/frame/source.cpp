#include "frame/source.hpp"

#include <hufflow/error.hpp>

#include <algorithm>
#include <exception>
#include <utility>

namespace hufflow::frame {
namespace {

// Copying this many bytes takes about as long as a system call, so reads that lie closer are worth joining.
constexpr std::size_t close_distance = 4096;
// A larger payload is worth a call of its own, which spares it a second copy.
constexpr std::size_t small_size = 1024;
// Fewer would save calls sooner, but opening one frame or finding one block should read nothing in vain.
constexpr unsigned close_reads_before_window = 64;
// On either side, since frames are found backwards and blocks forwards. More saves calls, and wastes more
// bytes where the tiny frames end.
constexpr std::uint64_t window_margin = 32 << 10;

}  // namespace

source::source(read_at_function read_at, std::uint64_t size) : read_at_(std::move(read_at)), size_(size) {
    if (!read_at_) throw error(errc::bad_parameter, "the read function is empty");
}

std::span<const std::byte> source::read(std::uint64_t offset, std::size_t size) {
    if (!read_at_) return memory_.subspan(static_cast<std::size_t>(offset), size);

    const std::uint64_t distance = std::max(offset, last_offset_) - std::min(offset, last_offset_);
    const bool is_close = distance <= close_distance && size <= small_size;
    close_reads_ = is_close ? std::min(close_reads_ + 1, close_reads_before_window) : 0;
    last_offset_ = offset;

    if (close_reads_ == close_reads_before_window) {
        const bool is_held = offset >= window_offset_ && offset + size <= window_offset_ + window_.size();
        if (is_held || fill_window_around(offset, size)) {
            return window_.subspan(static_cast<std::size_t>(offset - window_offset_), size);
        }
    }
    forget();
    const auto bytes = copy_.reserve(size);
    if (size != 0) read_at_(offset, bytes);
    return bytes;
}

/// A failure may lie in bytes that nobody wants, so it is left to the exact read to report.
bool source::fill_window_around(std::uint64_t offset, std::size_t size) {
    forget();
    window_offset_ = offset - std::min(offset, window_margin);
    const std::uint64_t end = offset + size + std::min(size_ - offset - size, window_margin);
    try {
        const auto bytes = copy_.reserve(static_cast<std::size_t>(end - window_offset_));
        read_at_(window_offset_, bytes);
        window_ = bytes;
        return true;
    } catch (const std::exception&) {
        close_reads_ = 0;
        return false;
    }
}

}  // namespace hufflow::frame
