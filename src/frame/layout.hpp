// The bytes of frame headers and record headers, as specified in docs/format.md.
#pragma once

#include "block/block.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace hufflow::frame {

/// Of a frame header and of a record header alike.
inline constexpr std::size_t header_size = 12;
using header_view = std::span<const std::byte, header_size>;
using header_space = std::span<std::byte, header_size>;

/// The last bytes of a record header, which hold its kind and payload size.
inline constexpr std::size_t footer_size = 4;

struct frame_header {
    std::size_t block_size = 0;
    std::uint32_t tag = 0;
    std::uint64_t seed = 0;   ///< Of the guards of its records.
    std::uint64_t start = 0;  ///< Its offset in the compressed input.
    bool needs_dictionary = false;
    bool is_linked = false;  ///< It belongs to a series.
};

enum class record_kind : std::uint8_t { stored = 1, coded = 2, end = 3, pieced = 4 };

struct record_header {
    record_kind kind = record_kind::end;
    std::uint32_t check = 0;
    std::uint32_t detail = 0;  ///< A block's original size less one, or the hash of an end record's payload.
    std::size_t payload_size = 0;

    [[nodiscard]] std::size_t original_size() const noexcept { return std::size_t{detail} + 1; }
    bool operator==(const record_header&) const = default;
};

/// Where a record stands in its frame. Its guard covers all of this, so a good guard proves it.
struct position {
    std::uint64_t blocks = 0;
    std::uint64_t content_offset = 0;
    std::uint64_t frame_offset = header_size;
    std::uint32_t previous_check = 0;

    static position first_in(const frame_header& frame) noexcept { return {.previous_check = frame.tag}; }

    [[nodiscard]] position after(const record_header& block) const noexcept {
        return {blocks + 1, content_offset + block.original_size(),
                frame_offset + header_size + block.payload_size, block.check};
    }

    bool operator==(const position&) const = default;
};

/// The tag of a frame that needs a dictionary: part of the first hash gives way to part of the id.
constexpr std::uint32_t tag_with_dictionary(std::uint32_t first_hash, std::uint32_t id) noexcept {
    constexpr std::uint32_t id_bits = 0xFFFF;
    return (first_hash & ~id_bits) | (id & id_bits);
}

frame_header write_frame_header(std::size_t block_size, std::uint32_t tag, header_space out,
                                bool needs_dictionary = false, bool is_linked = false) noexcept;

/// Throws unless `bytes`, however few, could begin a frame at offset `start`.
void check_magic(std::span<const std::byte> bytes, std::uint64_t start);
frame_header read_frame_header(header_view bytes, std::uint64_t start);

/// As read_frame_header, for bytes that are likely to be something else.
std::optional<frame_header> try_frame_header(header_view bytes, std::uint64_t start) noexcept;

void write_record_header(const record_header& record, const frame_header& frame, const position& at,
                         header_space out) noexcept;

/// What the bytes claim, unchecked. The kind may be any from 0 to 7.
record_header claims_of(header_view bytes) noexcept;
bool has_guard(header_view bytes, const frame_header& frame, const position& at) noexcept;

/// A block's sizes come back checked against the frame's block size. Other records' are unchecked.
record_header read_record_header(header_view bytes, const frame_header& frame, const position& at);

std::uint32_t footer_of(record_kind kind, std::uint32_t detail, std::size_t payload_size) noexcept;
std::size_t payload_size_in(std::uint32_t footer) noexcept;

/// The detail of an opening record whose payload is `body`, or of an end record's, less the footer.
std::uint32_t end_detail(std::span<const std::byte> body) noexcept;

/// Chains a block to all those before it, so that it is refused in any other place.
std::uint32_t chain(std::uint32_t previous_check, std::uint32_t block_hash) noexcept;

/// A block whose header has been read and checked. One in pieces has the check and sizes of them all.
struct block_record {
    record_header header;
    position at;
    std::uint64_t input_offset = 0;  ///< Of its header, in the compressed input.
    std::size_t lead = 0;  ///< The size of an opening record's own payload, which the header's size includes.

    /// Of a block's payload, or of its pieces and closing mark.
    [[nodiscard]] std::uint64_t payload_offset() const noexcept { return input_offset + header_size + lead; }
    [[nodiscard]] std::size_t payload_size() const noexcept { return header.payload_size - lead; }
};

}  // namespace hufflow::frame
