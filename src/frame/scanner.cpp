#include "frame/scanner.hpp"

#include "base/sizes.hpp"

#include <hufflow/error.hpp>

#include <algorithm>

namespace hufflow::frame {

void scanner::reset() noexcept {
    next_ = piece::frame_header;
    totals_ = {};
}

std::size_t scanner::wanted() const noexcept {
    if (next_ == piece::block_payload) return block_.header.payload_size;
    return next_ == piece::end_payload ? expected_.size() : header_size;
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

void scanner::pass_block() {
    ledger_.add(block_.header);
    totals_.compressed_size += block_.header.payload_size;
    totals_.original_size += block_.header.original_size();
    ++totals_.blocks;
    next_ = piece::record_header;
}

void scanner::pass(std::span<const std::byte> bytes) {
    if (next_ == piece::frame_header) {
        ledger_.open(read_frame_header(bytes.first<header_size>(), totals_.compressed_size));
        next_ = piece::record_header;
    } else if (next_ == piece::record_header) {
        pass_record_header(bytes.first<header_size>());
    } else {
        match_end_record(bytes);
    }
    totals_.compressed_size += bytes.size();
}

void scanner::pass_record_header(header_view bytes) {
    const record_header header = read_record_header(bytes, ledger_.frame(), ledger_.next());
    if (header.kind == record_kind::end) {
        expected_ = ledger_.end_record();
        match_end_record(bytes);
    } else {
        block_ = {header, ledger_.next(), totals_.compressed_size};
        next_ = piece::block_payload;
    }
}

void scanner::match_end_record(std::span<const std::byte> bytes) {
    if (!std::ranges::equal(bytes, expected_.first(bytes.size()))) {
        throw error(errc::corrupt, "the end record does not match the frame's blocks",
                    totals_.compressed_size);
    }
    expected_ = expected_.subspan(bytes.size());
    next_ = expected_.empty() ? piece::frame_header : piece::end_payload;
    if (expected_.empty()) ++totals_.frames;
}

void scanner::check_end(std::uint64_t partial) const {
    const std::uint64_t size = totals_.compressed_size + partial;
    if (size == 0) throw error(errc::truncated, "the input is empty", size);
    if (partial != 0 || !is_between_frames())
        throw error(errc::truncated, "the input ends inside a frame", size);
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
            scan.pass_block();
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
