#pragma once

#include "frame/end_record.hpp"
#include "frame/layout.hpp"
#include "frame/source.hpp"

#include <hufflow/seek.hpp>

namespace hufflow::frame {

/// Reads concatenated frames from the front, one piece at a time, and checks all but the blocks' payloads.
/// A piece is a header or a payload.
class scanner {
public:
    void reset() noexcept;

    /// The size of the next piece, which is never zero.
    [[nodiscard]] std::size_t wanted() const noexcept;

    /// The block whose payload is the next piece, if it is one.
    [[nodiscard]] const block_record* block() const noexcept {
        return next_ == piece::block_payload ? &block_ : nullptr;
    }

    /// Whether padding or a frame header comes next.
    [[nodiscard]] bool is_between_frames() const noexcept { return next_ == piece::frame_header; }

    /// Of the latest frame.
    [[nodiscard]] std::size_t block_size() const noexcept { return ledger_.frame().block_size; }

    /// Of the pieces passed so far.
    [[nodiscard]] const summary& totals() const noexcept { return totals_; }

    /// Passes any padding at the start of `bytes` and returns its size. Throws if no frame can follow it.
    std::size_t pass_padding(std::span<const std::byte> bytes);

    /// Requires block().
    void pass_block();

    /// Requires !block(), and wanted() bytes.
    void pass(std::span<const std::byte> bytes);

    /// Throws unless the input may end here, with `partial` bytes of the next piece.
    void check_end(std::uint64_t partial) const;

private:
    enum class piece : std::uint8_t { frame_header, record_header, block_payload, end_payload };

    void pass_record_header(header_view bytes);
    void match_end_record(std::span<const std::byte> bytes);

    piece next_ = piece::frame_header;
    summary totals_;
    ledger ledger_;
    block_record block_;
    std::span<const std::byte> expected_;  // the rest of the end record, in ledger_
};

/// Scans all of `input`, and reads no block's payload.
summary survey(source& input);

}  // namespace hufflow::frame
