// The header of a piece, as specified in docs/format.md. It is inline, since a piece may take only 100 ns.
#pragma once

#include "base/byte_order.hpp"

#include <array>
#include <bit>
#include <span>

namespace hufflow::frame {

/// The closing mark has the least size too. That many bytes tell any header's size.
inline constexpr std::size_t min_piece_header_size = 6;
inline constexpr std::size_t max_piece_header_size = 10;

/// A piece's header, or the block's closing mark, which has no sizes and repeats the last check.
struct piece_header {
    std::uint32_t check = 0;
    std::size_t original_size = 0;
    std::size_t payload_size = 0;
    std::size_t own_size = min_piece_header_size;

    [[nodiscard]] bool closes_block() const noexcept { return original_size == 0; }
    [[nodiscard]] std::size_t size_with_payload() const noexcept { return own_size + payload_size; }

    /// Of the header that `start` begins with. Requires `min_piece_header_size` bytes.
    static std::size_t size_of(std::span<const std::byte> start) noexcept {
        const unsigned form = form_of(start);
        return form < forms.size() ? check_size + forms[form].bytes : min_piece_header_size;
    }

    /// What the bytes claim. Requires size_of(bytes) of them. A false closing mark gets a payload size.
    static piece_header read(std::span<const std::byte> bytes) noexcept {
        piece_header header{.check = base::load_ordered<std::uint32_t>(bytes.data())};
        const std::uint64_t sizes = base::load_ordered<std::uint16_t>(&bytes[check_size]);
        if ((sizes & 1) != 0) return header.with_sizes<0>(sizes);
        if ((sizes & 2) != 0)
            return header.with_sizes<1>(sizes | std::to_integer<std::uint64_t>(bytes[check_size + 2]) << 16);
        if ((sizes & 4) != 0)
            return header.with_sizes<2>(
                sizes | std::uint64_t{base::load_ordered<std::uint32_t>(&bytes[check_size + 2])} << 16);
        header.payload_size = static_cast<std::size_t>(sizes);
        return header;
    }

    /// Writes the shortest form that gives these values just before `end`, and sets own_size.
    void write_before(std::byte* end) noexcept {
        std::uint64_t sizes = 0;
        for (unsigned form = 0; !closes_block(); ++form) {
            const auto [bytes, original_bits] = forms[form];
            sizes = ((std::uint64_t{payload_size - 1} << original_bits | (original_size - 1)) << 1 | 1)
                    << form;
            own_size = check_size + bytes;
            if ((original_size - 1) >> original_bits == 0 && sizes >> 8 * bytes == 0) break;
        }
        std::byte* next = end - own_size;
        base::store_ordered(next, check);
        for (next += check_size; next != end; ++next, sizes >>= 8) *next = static_cast<std::byte>(sizes);
    }

private:
    static constexpr std::size_t check_size = 4;

    /// After the check comes a little-endian integer. Its lowest set bit tells its form, and above that bit
    /// lie the original size less one and the payload size less one. It is 0 in the closing mark.
    struct size_form {
        std::size_t bytes;
        unsigned original_bits;
    };
    static constexpr std::array<size_form, 3> forms{{{2, 9}, {3, 12}, {6, 22}}};

    /// One past the last form if there is none.
    static unsigned form_of(std::span<const std::byte> header) noexcept {
        const auto first = std::to_integer<unsigned>(header[check_size]);
        return static_cast<unsigned>(std::countr_zero(first | 1U << forms.size()));
    }

    template <unsigned Form>
    [[nodiscard]] piece_header with_sizes(std::uint64_t sizes) const noexcept {
        constexpr size_form form = forms[Form];
        sizes >>= Form + 1;
        return {check, static_cast<std::size_t>(sizes % (1U << form.original_bits)) + 1,
                static_cast<std::size_t>(sizes >> form.original_bits) + 1, check_size + form.bytes};
    }
};

}  // namespace hufflow::frame
