#include "frame/piece_layout.hpp"

#include "base/byte_order.hpp"
#include "frame/varint.hpp"
#include "pieces/decoder.hpp"

#include <hufflow/error.hpp>

namespace hufflow::frame {
namespace {

constexpr std::size_t piece_check_size = 4;

/// After the check comes a little-endian integer. Its lowest set bit tells its form, and above that bit lie
/// the original size less one and the payload size less one. It is 0 in the closing mark.
struct size_form {
    std::size_t bytes;
    unsigned original_bits;
};
constexpr std::array<size_form, 3> size_forms{{{2, 9}, {3, 12}, {6, 22}}};

/// One past the last form if there is none.
unsigned form_of(std::span<const std::byte> header) noexcept {
    const auto first = std::to_integer<unsigned>(header[piece_check_size]);
    return static_cast<unsigned>(std::countr_zero(first | 1U << size_forms.size()));
}

}  // namespace

opening_record::opening_record(const frame_header& frame, const position& at) noexcept {
    std::byte* const payload = &bytes_[header_size];
    std::byte* end = store_varint(payload, at.content_offset);
    end = store_varint(end, at.frame_offset);
    end = store_varint(end, at.blocks);
    const std::span body(payload, end);
    size_ = header_size + body.size();
    write_record_header({record_kind::pieced, at.previous_check, end_detail(body), body.size()}, frame, at,
                        std::span(bytes_).first<header_size>());
}

std::size_t opening_record::payload_size_at(const position& at) noexcept {
    return varint_size(at.content_offset) + varint_size(at.frame_offset) + varint_size(at.blocks);
}

void opening_record::require(std::span<const std::byte> found, std::size_t from, std::uint64_t offset) const {
    if (!std::ranges::equal(found, bytes().subspan(from, found.size()))) {
        throw error(errc::corrupt, "an opening record does not match its position", offset);
    }
}

std::optional<position> opening_record::position_in(const record_header& claims,
                                                    std::span<const std::byte> payload) noexcept {
    if (end_detail(payload) != claims.detail) return std::nullopt;
    const auto content_offset = take_varint(payload);
    const auto frame_offset = take_varint(payload);
    const auto blocks = take_varint(payload);
    if (!content_offset || !frame_offset || !blocks || !payload.empty()) return std::nullopt;
    return position{*blocks, *content_offset, *frame_offset, claims.check};
}

std::size_t piece_header_size(std::span<const std::byte> start) noexcept {
    const unsigned form = form_of(start);
    return form < size_forms.size() ? piece_check_size + size_forms[form].bytes : min_piece_header_size;
}

std::optional<std::uint32_t> check_in_closing_mark(std::span<const std::byte> bytes) noexcept {
    if (base::load_ordered<std::uint16_t>(&bytes[piece_check_size]) != 0) return std::nullopt;
    return base::load_ordered<std::uint32_t>(bytes.data());
}

std::size_t write_piece_header(const piece_header& header, std::byte* end) noexcept {
    std::size_t size = min_piece_header_size;
    std::uint64_t sizes = 0;
    for (unsigned form = 0; !header.closes_block(); ++form) {
        const auto [bytes, original_bits] = size_forms[form];
        sizes =
            ((std::uint64_t{header.payload_size - 1} << original_bits | (header.original_size - 1)) << 1 | 1)
            << form;
        size = piece_check_size + bytes;
        if ((header.original_size - 1) >> original_bits == 0 && sizes >> 8 * bytes == 0) break;
    }
    std::byte* next = end - size;
    base::store_ordered(next, header.check);
    for (next += piece_check_size; next != end; ++next, sizes >>= 8) *next = static_cast<std::byte>(sizes);
    return size;
}

piece_trail::piece_trail(const block_record& opening, std::size_t block_size) noexcept
    : opening_(opening), block_size_(block_size), check_(opening.at.previous_check) {}

std::optional<piece_header> piece_trail::try_header(std::span<const std::byte> bytes) const noexcept {
    piece_header header{.check = base::load_ordered<std::uint32_t>(bytes.data()),
                        .own_size = piece_header_size(bytes)};
    // The header's last 6 bytes end with the integer, whatever its form.
    const std::byte* const last_six = &bytes[header.own_size - min_piece_header_size];
    std::uint64_t sizes = base::load_ordered<std::uint32_t>(last_six) |
                          std::uint64_t{base::load_ordered<std::uint16_t>(last_six + 4)} << 32;
    sizes >>= 8 * (max_piece_header_size - header.own_size);

    const unsigned form = form_of(bytes);
    if (form == size_forms.size()) {
        return sizes == 0 && header.check == check_ && original_size_ != 0 ? std::optional(header)
                                                                           : std::nullopt;
    }
    sizes >>= form + 1;
    const unsigned original_bits = size_forms[form].original_bits;
    header.original_size = static_cast<std::size_t>(sizes & ((1U << original_bits) - 1)) + 1;
    header.payload_size = static_cast<std::size_t>(sizes >> original_bits) + 1;
    const bool fits = !is_full() && header.original_size <= block_size_ - original_size_;
    return fits && header.payload_size <= header.original_size ? std::optional(header) : std::nullopt;
}

piece_header piece_trail::read_header(std::span<const std::byte> bytes) const {
    const auto header = try_header(bytes);
    if (!header) refuse_header();
    return *header;
}

void piece_trail::refuse_header() const {
    throw error(errc::corrupt, "a piece's header is damaged", input_offset());
}

std::optional<piece_header> piece_trail::whole_piece_in(std::span<const std::byte> bytes) const noexcept {
    if (bytes.size() < min_piece_header_size || bytes.size() < piece_header_size(bytes)) return std::nullopt;
    const auto header = try_header(bytes);
    return header && header->size_with_payload() <= bytes.size() ? header : std::nullopt;
}

void piece_trail::restore(pieces::decoder& codec, const piece_header& header,
                          std::span<const std::byte> payload) const {
    const std::uint32_t hash =
        codec.decode(payload, input_offset() + header.own_size, header.original_size, content_offset());
    if (chain(check_, hash) != header.check)
        throw error(errc::corrupt, "a piece's checksum does not match", input_offset());
}

std::size_t piece_trail::pass_all(std::span<const std::byte> bytes) noexcept {
    auto rest = bytes;
    while (!is_closed_) {
        const auto header = whole_piece_in(rest);
        if (!header) break;
        pass(*header);
        rest = rest.subspan(header->size_with_payload());
    }
    return bytes.size() - rest.size();
}

block_record piece_trail::block() const noexcept {
    HUFFLOW_ASSERT(original_size_ != 0);
    block_record whole = opening_;
    whole.header = {record_kind::pieced, check_, static_cast<std::uint32_t>(original_size_ - 1),
                    opening_.lead + size_};
    return whole;
}

}  // namespace hufflow::frame
