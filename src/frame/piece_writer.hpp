#pragma once

#include "frame/end_record.hpp"
#include "frame/piece_layout.hpp"
#include "pieces/encoder.hpp"

namespace hufflow::frame {

/// Writes a block in pieces. A piece is coded at once, but its header depends on all the blocks before it, so
/// it waits here until those are out.
class piece_writer {
public:
    void reset() noexcept;

    /// The original bytes in the block that later pieces will join, or 0 if none is open.
    [[nodiscard]] std::size_t open_size() const noexcept { return open_size_; }

    /// Whether a piece or a closing mark waits for seal().
    [[nodiscard]] bool is_due() const noexcept { return piece_is_due_ || mark_is_due_; }

    /// Codes a piece, and opens a block for it if none is open. Requires !is_due().
    void add(std::span<const std::byte> original, std::uint64_t content_offset, const block::settings& how,
             const pieces::prepared_dictionary& shared);

    /// Ends the open block, if any.
    void close() noexcept;

    /// The hash of the piece that is due, if it is the first of its frame.
    [[nodiscard]] std::optional<std::uint32_t> first_hash() const noexcept {
        return piece_is_due_ && content_offset_ == 0 ? std::optional(piece_.hash) : std::nullopt;
    }

    /// Returns what is due, with room for a frame header before it. A closed block is added to `blocks`.
    std::span<std::byte> seal(ledger& blocks, block::transform_tally& tally);

    /// For bare messages, while no block is open.
    pieces::encoder& codec() noexcept { return codec_; }

private:
    pieces::encoder codec_;
    piece_trail trail_;  // of the pieces that were sealed
    std::size_t block_size_ = 0;
    std::size_t open_size_ = 0;
    bool has_started_ = false;  // on this frame
    bool piece_is_due_ = false;
    bool opening_is_due_ = false;
    bool mark_is_due_ = false;

    // The last piece.
    block::encoded piece_{};
    std::size_t piece_size_ = 0;
    std::uint64_t content_offset_ = 0;
    base::buffer bytes_;  // its payload, with headers in the headroom and the mark after it
};

}  // namespace hufflow::frame
