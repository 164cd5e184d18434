#include "recovery/paged_input.hpp"

#include <utility>

namespace hufflow::recovery {
namespace {

constexpr auto is_not_zero = [](std::byte each) { return each != std::byte{0}; };

}  // namespace

paged_input::paged_input(read_at_function read_at, std::uint64_t size)
    : source_(std::move(read_at), size), size_(size), pages_(page_count) {}

std::optional<header_bytes> paged_input::header_at(std::uint64_t offset) {
    if (offset + header_size > size()) return std::nullopt;
    header_bytes bytes;
    std::copy_n(rest_of_page(offset).begin(), header_size, bytes.begin());
    return bytes;
}

std::span<const std::byte> paged_input::read(std::uint64_t offset, std::size_t size) {
    if (size != 0 && offset % page_size + size <= page_size + overlap)
        return rest_of_page(offset).first(size);
    return source_.read(offset, size);
}

std::uint64_t paged_input::skip_zeros(std::uint64_t offset) {
    while (offset < size()) {
        const auto bytes = rest_of_page(offset);
        const auto other = std::ranges::find_if(bytes, is_not_zero);
        offset += static_cast<std::uint64_t>(other - bytes.begin());
        if (other != bytes.end()) break;
    }
    return offset;
}

std::uint64_t paged_input::skip_zeros_back(std::uint64_t offset) {
    while (offset > 0) {
        const std::uint64_t start = (offset - 1) / page_size * page_size;
        const auto bytes = rest_of_page(start).first(static_cast<std::size_t>(offset - start));
        const auto other = std::find_if(bytes.rbegin(), bytes.rend(), is_not_zero);
        offset -= static_cast<std::uint64_t>(other - bytes.rbegin());
        if (other != bytes.rend()) break;
    }
    return offset;
}

std::span<const std::byte> paged_input::rest_of_page(std::uint64_t offset) {
    const std::uint64_t start = offset - offset % page_size;
    page& slot = pages_[static_cast<std::size_t>(offset / page_size % page_count)];
    if (slot.bytes.empty() || slot.start != start) {
        const auto length = std::min<std::uint64_t>(page_size + overlap, whole_size() - start);
        const auto bytes = source_.read(start, static_cast<std::size_t>(length));
        slot.bytes.assign(bytes.begin(), bytes.end());
        slot.start = start;
    }
    const auto in_view = static_cast<std::size_t>(std::min<std::uint64_t>(slot.bytes.size(), size() - start));
    return std::span(slot.bytes).first(in_view).subspan(static_cast<std::size_t>(offset - start));
}

}  // namespace hufflow::recovery
