#include "frame/piece_layout.hpp"

#include "frame/varint.hpp"

#include <hufflow/error.hpp>

namespace hufflow::frame {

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

piece_trail::piece_trail(const block_record& opening, std::size_t block_size) noexcept
    : opening_(opening), block_size_(block_size), check_(opening.at.previous_check) {}

piece_header piece_trail::read_header(std::span<const std::byte> bytes) const {
    const auto header = try_header(bytes);
    if (!header) refuse_header();
    return *header;
}

void piece_trail::refuse_header() const {
    throw error(errc::corrupt, "a piece's header is damaged", input_offset());
}

void piece_trail::refuse_check() const {
    throw error(errc::corrupt, "a piece's checksum does not match", input_offset());
}

std::size_t piece_trail::pass_all(std::span<const std::byte> bytes) noexcept {
    HUFFLOW_ASSERT(!is_closed_);
    const std::size_t before = size_;
    for_each_in(bytes, [this](const piece_header& header, std::span<const std::byte> /*payload*/) {
        pass(header);
        return !is_closed_;
    });
    return size_ - before;
}

block_record piece_trail::block() const noexcept {
    HUFFLOW_ASSERT(original_size_ != 0);
    block_record whole = opening_;
    whole.header = {record_kind::pieced, check_, static_cast<std::uint32_t>(original_size_ - 1),
                    opening_.lead + size_};
    return whole;
}

}  // namespace hufflow::frame
