#pragma once

#include "frame/end_record.hpp"
#include "frame/layout.hpp"
#include "frame/piece_layout.hpp"
#include "frame/series.hpp"
#include "frame/source.hpp"

#include <hufflow/seek.hpp>

namespace hufflow::frame {

/// Reads concatenated frames from the front, one part at a time, and checks all but the payloads of blocks
/// and pieces. A part is a header or a payload.
class scanner {
public:
    void reset() noexcept;

    /// The size of the next part, which is never zero. That of a piece's header may grow: see pass().
    [[nodiscard]] std::size_t wanted() const noexcept { return wanted_; }

    /// The block whose payload is the next part, if it is one.
    [[nodiscard]] const block_record* block() const noexcept {
        return next_ == part::block_payload ? &block_ : nullptr;
    }

    /// The piece whose payload is the next part, if it is one.
    [[nodiscard]] const piece_header* piece() const noexcept {
        return next_ == part::piece_payload ? &piece_ : nullptr;
    }

    /// The pieces passed so far, if the next part belongs to one or is the closing mark.
    [[nodiscard]] const piece_trail* pieces() const noexcept {
        return next_ == part::piece_header || next_ == part::piece_payload ? &pieces_ : nullptr;
    }

    /// Whether padding or a frame header comes next.
    [[nodiscard]] bool is_between_frames() const noexcept { return next_ == part::frame_header; }

    /// Whether the latest frame has said that another follows.
    [[nodiscard]] bool is_in_series() const noexcept { return series_.is_open(); }

    /// The latest one.
    [[nodiscard]] const frame_header& frame() const noexcept { return ledger_.frame(); }

    /// Of the parts passed so far.
    [[nodiscard]] const summary& totals() const noexcept { return totals_; }

    /// Passes any padding at the start of `bytes` and returns its size. Throws if no frame can follow it.
    std::size_t pass_padding(std::span<const std::byte> bytes);

    /// Requires block() or piece().
    void pass_payload();

    /// Requires neither, and wanted() bytes. If they turn out to be only the start of a piece's header, it
    /// passes nothing, raises wanted() and returns false.
    bool pass(std::span<const std::byte> bytes);

    /// Passes a piece with its header. Requires pieces(), and !piece().
    void pass_piece(const piece_header& header) noexcept {
        pieces_.pass(header);
        totals_.compressed_size = pieces_.input_offset();
        totals_.original_size += header.original_size;
        expect(part::piece_header, min_piece_header_size);
    }

    /// Moves on to where `ahead` is: a copy of pieces() that has passed some more. Requires !piece().
    void pass_pieces(const piece_trail& ahead);

    /// Throws unless the input may end here, with `partial` bytes of the next part.
    void check_end(std::uint64_t partial) const;

private:
    enum class part : std::uint8_t {
        frame_header,
        record_header,
        block_payload,
        opening_payload,
        piece_header,
        piece_payload,
        end_payload
    };

    void expect(part next, std::size_t size) noexcept {
        next_ = next;
        wanted_ = size;
    }
    void pass_record_header(header_view bytes);
    bool pass_piece_header(std::span<const std::byte> bytes);
    void match_opening_record(std::span<const std::byte> bytes);
    void match_end_record(std::span<const std::byte> bytes);

    part next_ = part::frame_header;
    std::size_t wanted_ = header_size;
    summary totals_;
    ledger ledger_;
    series series_;
    block_record block_;
    opening_record opening_;
    piece_trail pieces_;
    piece_header piece_;
    std::span<const std::byte> expected_;  // the rest of the end record, in ledger_
};

/// Scans all of `input`, and decodes nothing.
summary survey(source& input);

}  // namespace hufflow::frame
