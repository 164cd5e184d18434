// Recognises and checks records at any offset of the input, without knowing their positions.
#pragma once

#include "frame/block_restorer.hpp"
#include "frame/end_record.hpp"
#include "frame/piece_layout.hpp"
#include "frame/series.hpp"
#include "recovery/budget.hpp"
#include "recovery/paged_input.hpp"

#include <bit>

namespace hufflow::recovery {

using frame::frame_header;
using frame::position;
using frame::record_header;
using frame::record_kind;

inline constexpr std::uint64_t smallest_frame = 2 * header_size;

/// Twelve bytes, taken as a record header.
struct record {
    std::uint64_t offset = 0;
    header_bytes bytes{};
    record_header claims;
    /// What the opening record of a block in pieces spells out. The claims are then those of its pieces, as
    /// far as their headers lead.
    std::optional<position> opened_at{};

    [[nodiscard]] std::uint64_t payload_offset() const { return offset + header_size; }
    [[nodiscard]] std::uint64_t end() const { return payload_offset() + claims.payload_size; }
    [[nodiscard]] std::size_t original_size() const { return claims.original_size(); }

    [[nodiscard]] bool has_guard(const frame_header& frame, const position& at) const {
        return frame::has_guard(bytes, frame, at);
    }
};

/// An end record that agrees with its own hash and footer.
struct end_record : record {
    frame::seek_index index;

    [[nodiscard]] bool closes(const frame_header& frame) const { return has_guard(frame, index.end); }

    /// Where its frame starts if no bytes were added or taken away, unless that is before the input.
    [[nodiscard]] std::optional<std::uint64_t> frame_start() const {
        if (index.end.frame_offset > offset) return std::nullopt;
        return offset - index.end.frame_offset;
    }

    [[nodiscard]] bool starts_before(std::uint64_t place) const { return frame_start().value_or(0) < place; }

    /// The most content between two entries of its index. No block of its frame is larger.
    [[nodiscard]] std::uint64_t longest_step() const;
};

/// Whether the format allows this block in a frame of that block size.
bool is_valid_block(const record_header& claims, std::size_t block_size);

/// Whether the encoder could have written it. One in 32 random headers passes.
bool is_likely_block(const record_header& claims);

/// Whether the kind and the size suit an opening record.
inline bool may_be_opening(const record_header& claims) {
    return claims.kind == record_kind::pieced &&
           claims.payload_size <= frame::opening_record::max_payload_size;
}

/// Whether a block of this original size may be a full one.
inline bool is_full_size(std::size_t size) {
    return size >= min_block_size && std::has_single_bit(size);
}

/// Whether the header's last byte suits an end record.
inline bool may_be_end(frame::header_view bytes) {
    constexpr std::byte end_kind_and_small_payload{0x60};
    return bytes.back() == end_kind_and_small_payload;
}

/// Once the budget is spent, whatever takes more than a glance is refused.
class medium {
public:
    medium(read_at_function read_at, std::uint64_t size, dictionary shared)
        : input(std::move(read_at), size), effort(size), given(std::move(shared)) {}

    std::optional<frame_header> frame_at(std::uint64_t offset);
    std::optional<record> record_at(std::uint64_t offset);
    std::optional<record> likely_block_at(std::uint64_t offset);

    /// The position that the record spells out, if it is an opening record that agrees with its own hash.
    std::optional<position> position_in(const record& opening);

    /// The check that a closing mark would repeat, if one may end at `offset`.
    std::optional<std::uint32_t> closing_mark_before(std::uint64_t offset);

    /// The likely block that follows, paid for as a step that may leave the cache.
    std::optional<record> hop(const record& block);

    /// Not that of a frame with no blocks, which is too plain to be recognised.
    std::optional<end_record> end_at(std::uint64_t offset);

    /// The same for the record whose last byte is just before `offset`.
    std::optional<end_record> end_before(std::uint64_t offset);

    /// The end of an end record at `offset`, if its payload is that for `content_size`, whatever its header.
    std::optional<std::uint64_t> end_by_footer(std::uint64_t offset, std::uint64_t content_size);

    /// These three require a valid block. One in pieces is judged by its opening record alone.
    bool decodes(const record& block, std::uint64_t content_offset = 0);
    bool verifies(const record& block, std::uint64_t content_offset, std::uint32_t previous_check);
    /// The frame's tag, if the block is the first of its frame.
    std::optional<std::uint32_t> tag_from(const record& block);

    /// Whether two likely blocks in a row are more than chance, and the second decodes.
    bool is_true_pair(const record& first, const record& second);

    /// The bytes of the block that was verified last. Its decoding was not in vain, and is refunded.
    std::span<const std::byte> take_original();

    paged_input input;
    budget effort;
    const dictionary given;  ///< By the caller, for the frames that need one.
    frame::series series;    ///< Of the frames met so far.

private:
    struct decoded_block {
        std::uint64_t offset;
        std::span<std::byte> original;
        std::uint64_t content_offset;
        std::uint32_t hash;  // at that content offset
    };

    std::optional<record> with_pieces(record opening);
    std::optional<std::uint32_t> hash_of(const record& block, std::uint64_t content_offset);

    frame::block_restorer codec_;
    base::buffer original_;
    std::optional<decoded_block> decoded_;
};

}  // namespace hufflow::recovery
