#pragma once

#include "base/buffer.hpp"
#include "frame/layout.hpp"
#include "frame/source.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace hufflow::recovery {

using frame::header_size;
using header_bytes = std::array<std::byte, header_size>;

/// The input behind a cache that spans the largest block. So a scan can look where each would-be header
/// points, and still read every page only once.
class paged_input {
public:
    static constexpr std::size_t page_size = 16 << 10;

    paged_input(read_at_function read_at, std::uint64_t size);

    /// Of the part in view. To every other function, the input ends there.
    [[nodiscard]] std::uint64_t size() const { return size_; }
    [[nodiscard]] std::uint64_t whole_size() const { return source_.size(); }
    void view_up_to(std::uint64_t offset) { size_ = offset; }

    /// Nothing if the input ends too soon.
    std::optional<header_bytes> header_at(std::uint64_t offset);

    /// Requires a range inside the input. The span lasts until the next call of any function.
    std::span<const std::byte> read(std::uint64_t offset, std::size_t size);

    /// The first offset from `offset` on that does not hold a zero.
    std::uint64_t skip_zeros(std::uint64_t offset);

    /// Where the zeros that end at `offset` begin.
    std::uint64_t skip_zeros_back(std::uint64_t offset);

    /// The first offset in [from, to) with a header's worth of bytes that pass `test`, which must not read.
    template <class Test>
    std::optional<std::uint64_t> find(std::uint64_t from, std::uint64_t to, Test test) {
        while (from < to && from + header_size <= size()) {
            const auto bytes = rest_of_page(from);
            const auto starts =
                static_cast<std::size_t>(std::min<std::uint64_t>(bytes.size() - overlap, to - from));
            for (std::size_t i = 0; i < starts; ++i) {
                if (test(frame::header_view(&bytes[i], header_size))) return from + i;
            }
            from += starts;
        }
        return std::nullopt;
    }

private:
    /// Each page runs on into the next, so that no header is split.
    static constexpr std::size_t overlap = header_size - 1;
    static constexpr std::size_t page_count = max_block_size / page_size + 16;

    struct page {
        std::uint64_t start = 0;
        std::vector<std::byte> bytes;
    };

    std::span<const std::byte> rest_of_page(std::uint64_t offset);

    frame::source source_;
    std::uint64_t size_;
    std::vector<page> pages_;
};

}  // namespace hufflow::recovery
