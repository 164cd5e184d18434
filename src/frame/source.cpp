#include "frame/source.hpp"

#include <hufflow/error.hpp>

#include <utility>

namespace hufflow::frame {

source::source(read_at_function read_at, std::uint64_t size) : read_at_(std::move(read_at)), size_(size) {
    if (!read_at_) throw error(errc::bad_parameter, "the read function is empty");
}

std::span<const std::byte> source::read(std::uint64_t offset, std::size_t size) {
    if (!read_at_) return memory_.subspan(static_cast<std::size_t>(offset), size);
    const auto bytes = copy_.reserve(size);
    if (size != 0) read_at_(offset, bytes);
    return bytes;
}

}  // namespace hufflow::frame
