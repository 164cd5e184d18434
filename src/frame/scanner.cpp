#include "frame/scanner.hpp"

#include "base/sizes.hpp"

#include <hufflow/error.hpp>

#include <algorithm>

namespace hufflow::frame {

void scanner::reset() noexcept {
    expect(part::frame_header, header_size);
    totals_ = {};
    series_ = {};
}

std::size_t scanner::pass_padding(std::span<const std::byte> bytes) {
    if (!is_between_frames()) return 0;
    std::size_t zeros = 0;
    if (totals_.frames != 0) {
        while (zeros < bytes.size() && bytes[zeros] == std::byte{0}) ++zeros;
    }
    totals_.compressed_size += zeros;
    check_magic(bytes.subspan(zeros), totals_.compressed_size);
    return zeros;
}

void scanner::pass_payload() {
    if (next_ == part::piece_payload) return pass_piece(piece_);
    ledger_.add(block_.header);
    totals_.compressed_size += block_.header.payload_size;
    totals_.original_size += block_.header.original_size();
    ++totals_.blocks;
    expect(part::record_header, header_size);
}

bool scanner::pass(std::span<const std::byte> bytes) {
    if (next_ == part::piece_header) return pass_piece_header(bytes);
    if (next_ == part::frame_header) {
        ledger_.open(read_frame_header(bytes.first<header_size>(), totals_.compressed_size));
        if (!series_.pass(frame()))
            throw error(errc::corrupt, "a frame of a series is missing or out of place", frame().start);
        expect(part::record_header, header_size);
    } else if (next_ == part::record_header) {
        pass_record_header(bytes.first<header_size>());
    } else if (next_ == part::opening_payload) {
        match_opening_record(bytes);
    } else {
        match_end_record(bytes);
    }
    totals_.compressed_size += bytes.size();
    return true;
}

void scanner::pass_pieces(const piece_trail& ahead) {
    if (ahead.is_closed()) ledger_.add(ahead.block().header);
    totals_.compressed_size = ahead.input_offset();
    totals_.original_size += ahead.original_size() - pieces_.original_size();
    pieces_ = ahead;
    ahead.is_closed() ? expect(part::record_header, header_size)
                      : expect(part::piece_header, min_piece_header_size);
}

void scanner::pass_record_header(header_view bytes) {
    const record_header header = read_record_header(bytes, ledger_.frame(), ledger_.next());
    if (header.kind == record_kind::end) {
        expected_ = ledger_.end_record();
        return match_end_record(bytes);
    }
    block_ = {header, ledger_.next(), totals_.compressed_size};
    if (header.kind != record_kind::pieced) return expect(part::block_payload, header.payload_size);
    opening_ = {ledger_.frame(), ledger_.next()};
    opening_.require_header(bytes, block_.input_offset);
    block_.lead = opening_.payload_size();
    expect(part::opening_payload, block_.lead);
}

bool scanner::pass_piece_header(std::span<const std::byte> bytes) {
    wanted_ = piece_header::size_of(bytes);
    if (bytes.size() < wanted_) return false;
    piece_ = pieces_.read_header(bytes);
    if (piece_.closes_block()) {
        piece_trail closed = pieces_;
        closed.pass(piece_);
        pass_pieces(closed);
    } else {
        totals_.compressed_size += piece_.own_size;
        expect(part::piece_payload, piece_.payload_size);
    }
    return true;
}

void scanner::match_opening_record(std::span<const std::byte> bytes) {
    opening_.require_payload(bytes, totals_.compressed_size);
    pieces_ = {block_, frame().block_size};
    ++totals_.blocks;
    expect(part::piece_header, min_piece_header_size);
}

void scanner::match_end_record(std::span<const std::byte> bytes) {
    if (!std::ranges::equal(bytes, expected_.first(bytes.size()))) {
        throw error(errc::corrupt, "the end record does not match the frame's blocks",
                    totals_.compressed_size);
    }
    expected_ = expected_.subspan(bytes.size());
    if (!expected_.empty()) return expect(part::end_payload, expected_.size());
    ++totals_.frames;
    expect(part::frame_header, header_size);
}

void scanner::check_end(std::uint64_t partial) const {
    const std::uint64_t size = totals_.compressed_size + partial;
    if (size == 0) throw error(errc::truncated, "the input is empty", size);
    if (partial != 0 || !is_between_frames())
        throw error(errc::truncated, "the input ends inside a frame", size);
    if (series_.is_open()) throw error(errc::truncated, "the input ends inside a series of frames", size);
}

summary survey(source& input) {
    constexpr std::size_t padding_step = 4096;
    scanner scan;
    bool in_padding = false;
    for (;;) {
        const std::uint64_t offset = scan.totals().compressed_size;
        const std::uint64_t left = input.size() - offset;
        if (scan.block() != nullptr) {
            if (left < scan.wanted()) break;
            scan.pass_payload();
            continue;
        }
        if (scan.pieces() != nullptr) {
            piece_trail ahead = *scan.pieces();
            if (!ahead.hop(input, input.size())) ahead.refuse_header();
            scan.pass_pieces(ahead);
            if (!ahead.is_closed()) break;
            continue;
        }
        const auto bytes = input.read(offset, base::at_most(left, in_padding ? padding_step : scan.wanted()));
        in_padding = scan.pass_padding(bytes) != 0;
        if (in_padding) continue;
        if (left < scan.wanted()) break;
        scan.pass(bytes.first(scan.wanted()));
    }
    scan.check_end(input.size() - scan.totals().compressed_size);
    return scan.totals();
}

}  // namespace hufflow::frame
