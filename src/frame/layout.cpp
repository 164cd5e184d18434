#include "frame/layout.hpp"

#include "base/byte_order.hpp"

#include <hufflow/error.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace hufflow::frame {
namespace {

using base::load_ordered;
using base::store_ordered;

constexpr std::array magic{std::byte{0x8F}, std::byte{'H'}, std::byte{'F'}, std::byte{'L'}};
constexpr unsigned format_version = 1;

// The frame header.
constexpr std::size_t version_at = 4;
constexpr std::size_t descriptor_at = 5;
constexpr std::size_t tag_at = 6;
constexpr std::size_t header_check_at = 10;
constexpr unsigned block_size_bits = 5;
constexpr unsigned dictionary_flag = 1U << block_size_bits;
constexpr unsigned linked_flag = dictionary_flag << 1;
constexpr unsigned known_flags = dictionary_flag | linked_flag;

// The record header.
constexpr std::size_t check_at = 2;
constexpr std::size_t fields_at = 6;
constexpr std::size_t footer_at = header_size - footer_size;
constexpr unsigned detail_bits = 22;
constexpr unsigned payload_size_bits = 23;
constexpr unsigned bits_before_footer = 8 * (footer_at - fields_at);

constexpr std::uint32_t low_bits(std::uint64_t value, unsigned count) noexcept {
    return static_cast<std::uint32_t>(value & ((std::uint64_t{1} << count) - 1));
}

/// The integers as little-endian bytes, one after another.
template <class... Integers>
auto concatenate(Integers... values) noexcept {
    std::array<std::byte, (sizeof values + ...)> bytes{};
    std::byte* next = bytes.data();
    ((store_ordered(next, values), next += sizeof values), ...);
    return bytes;
}

std::uint16_t header_check(header_view bytes) noexcept {
    return static_cast<std::uint16_t>(XXH3_64bits(bytes.data(), header_check_at));
}

bool has_flag(header_view bytes, unsigned flag) noexcept {
    return (std::to_integer<unsigned>(bytes[descriptor_at]) & flag) != 0;
}

/// Each gives the tag a meaning of its own.
bool has_both_flags(header_view bytes) noexcept {
    return has_flag(bytes, dictionary_flag) && has_flag(bytes, linked_flag);
}

std::uint64_t guard_seed(header_view bytes) noexcept {
    return load_ordered<std::uint64_t>(&bytes[version_at]);
}

std::uint16_t guard(header_view bytes, const frame_header& frame, const position& at) noexcept {
    const auto covered = concatenate(load_ordered<std::uint64_t>(&bytes[check_at]),
                                     load_ordered<std::uint16_t>(&bytes[check_at + 8]), at.blocks,
                                     at.content_offset, at.frame_offset, at.previous_check);
    return static_cast<std::uint16_t>(XXH3_64bits_withSeed(covered.data(), covered.size(), frame.seed));
}

void check_block_sizes(const record_header& block, std::size_t block_size, std::uint64_t offset) {
    if (block.original_size() > block_size || block.payload_size > block_size) {
        throw error(errc::corrupt, "a block exceeds the frame's block size", offset);
    }
    if (block.kind == record_kind::stored ? block.payload_size != block.original_size()
                                          : block.payload_size == 0) {
        throw error(errc::corrupt, "a block's payload has an impossible size", offset);
    }
}

}  // namespace

frame_header write_frame_header(std::size_t block_size, std::uint32_t tag, header_space out,
                                bool needs_dictionary, bool is_linked) noexcept {
    std::ranges::copy(magic, out.begin());
    out[version_at] = std::byte{format_version};
    out[descriptor_at] =
        static_cast<std::byte>(static_cast<unsigned>(std::countr_zero(block_size)) |
                               (needs_dictionary ? dictionary_flag : 0) | (is_linked ? linked_flag : 0));
    store_ordered(&out[tag_at], tag);
    store_ordered(&out[header_check_at], header_check(out));
    return {block_size, tag, guard_seed(out), 0, needs_dictionary, is_linked};
}

void check_magic(std::span<const std::byte> bytes, std::uint64_t start) {
    const auto lead = bytes.first(std::min(bytes.size(), magic.size()));
    if (std::equal(lead.begin(), lead.end(), magic.begin())) return;
    if (start == 0) throw error(errc::not_hufflow, "the magic number is missing", start);
    throw error(errc::corrupt, "a frame is followed by bytes that are neither padding nor a frame", start);
}

frame_header read_frame_header(header_view bytes, std::uint64_t start) {
    check_magic(bytes, start);
    if (load_ordered<std::uint16_t>(&bytes[header_check_at]) != header_check(bytes)) {
        throw error(errc::corrupt, "the frame header is damaged", start);
    }
    if (const auto version = std::to_integer<unsigned>(bytes[version_at]); version != format_version) {
        throw error(errc::unsupported, "format version " + std::to_string(version), start + version_at);
    }
    const auto descriptor = std::to_integer<unsigned>(bytes[descriptor_at]) & ~known_flags;
    if (descriptor >> block_size_bits != 0 || has_both_flags(bytes)) {
        throw error(errc::unsupported, "unknown frame flags", start + descriptor_at);
    }
    const std::size_t block_size = std::size_t{1} << descriptor;
    if (block_size < min_block_size || block_size > max_block_size) {
        throw error(errc::unsupported, "block size " + std::to_string(block_size), start + descriptor_at);
    }
    return {block_size,
            load_ordered<std::uint32_t>(&bytes[tag_at]),
            guard_seed(bytes),
            start,
            has_flag(bytes, dictionary_flag),
            has_flag(bytes, linked_flag)};
}

std::optional<frame_header> try_frame_header(header_view bytes, std::uint64_t start) noexcept {
    const auto descriptor = std::to_integer<unsigned>(bytes[descriptor_at]) & ~known_flags;
    if (bytes[0] != magic[0] || descriptor >> block_size_bits != 0 || has_both_flags(bytes))
        return std::nullopt;
    const std::size_t block_size = std::size_t{1} << descriptor;
    if (block_size < min_block_size || block_size > max_block_size) return std::nullopt;
    std::array<std::byte, header_size> sound{};
    frame_header frame = write_frame_header(block_size, load_ordered<std::uint32_t>(&bytes[tag_at]), sound,
                                            has_flag(bytes, dictionary_flag), has_flag(bytes, linked_flag));
    frame.start = start;
    return std::ranges::equal(bytes, sound) ? std::optional(frame) : std::nullopt;
}

void write_record_header(const record_header& record, const frame_header& frame, const position& at,
                         header_space out) noexcept {
    store_ordered(&out[check_at], record.check);
    store_ordered(&out[fields_at], static_cast<std::uint16_t>(record.detail));
    store_ordered(&out[footer_at], footer_of(record.kind, record.detail, record.payload_size));
    store_ordered(out.data(), guard(out, frame, at));
}

record_header claims_of(header_view bytes) noexcept {
    const std::uint64_t fields = load_ordered<std::uint16_t>(&bytes[fields_at]) |
                                 std::uint64_t{load_ordered<std::uint32_t>(&bytes[footer_at])}
                                     << bits_before_footer;
    return {static_cast<record_kind>(fields >> (detail_bits + payload_size_bits)),
            load_ordered<std::uint32_t>(&bytes[check_at]), low_bits(fields, detail_bits),
            low_bits(fields >> detail_bits, payload_size_bits)};
}

bool has_guard(header_view bytes, const frame_header& frame, const position& at) noexcept {
    return load_ordered<std::uint16_t>(bytes.data()) == guard(bytes, frame, at);
}

record_header read_record_header(header_view bytes, const frame_header& frame, const position& at) {
    const std::uint64_t offset = frame.start + at.frame_offset;
    const record_header record = claims_of(bytes);
    const auto kind = static_cast<unsigned>(record.kind);
    if (kind == 0 || !has_guard(bytes, frame, at)) {
        throw error(errc::corrupt, "a record header is damaged or out of place", offset);
    }
    if (record.kind > record_kind::pieced) {
        throw error(errc::unsupported, "record kind " + std::to_string(kind), offset);
    }
    if (record.kind < record_kind::end) check_block_sizes(record, frame.block_size, offset);
    return record;
}

std::uint32_t footer_of(record_kind kind, std::uint32_t detail, std::size_t payload_size) noexcept {
    const std::uint64_t fields =
        detail | (payload_size | static_cast<std::uint64_t>(kind) << payload_size_bits) << detail_bits;
    return static_cast<std::uint32_t>(fields >> bits_before_footer);
}

std::size_t payload_size_in(std::uint32_t footer) noexcept {
    return low_bits(footer >> (detail_bits - bits_before_footer), payload_size_bits);
}

std::uint32_t end_detail(std::span<const std::byte> body) noexcept {
    return low_bits(XXH3_64bits(body.data(), body.size()), detail_bits);
}

std::uint32_t chain(std::uint32_t previous_check, std::uint32_t block_hash) noexcept {
    const auto pair = concatenate(previous_check, block_hash);
    return static_cast<std::uint32_t>(XXH3_64bits(pair.data(), pair.size()));
}

}  // namespace hufflow::frame
