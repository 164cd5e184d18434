// The bytes of a block that is written in pieces, as specified in docs/format.md.
#pragma once

#include "base/sizes.hpp"
#include "frame/layout.hpp"
#include "frame/piece_header.hpp"
#include "pieces/decoder.hpp"

#include <algorithm>
#include <array>

namespace hufflow::frame {

/// The record that opens such a block. It spells out its position, which determines every byte of it.
class opening_record {
public:
    static constexpr std::size_t max_payload_size = 30;

    opening_record() = default;
    opening_record(const frame_header& frame, const position& at) noexcept;

    static std::size_t payload_size_at(const position& at) noexcept;

    [[nodiscard]] std::span<const std::byte> bytes() const noexcept { return {bytes_.data(), size_}; }
    [[nodiscard]] std::size_t payload_size() const noexcept { return size_ - header_size; }

    /// These throw unless the bytes at that offset are the record's header, and its payload.
    void require_header(header_view found, std::uint64_t offset) const { require(found, 0, offset); }
    void require_payload(std::span<const std::byte> found, std::uint64_t offset) const {
        require(found, header_size, offset);
    }

    /// The position that a record gives, if its payload agrees with its header. The guard is not checked.
    static std::optional<position> position_in(const record_header& claims,
                                               std::span<const std::byte> payload) noexcept;

private:
    void require(std::span<const std::byte> found, std::size_t from, std::uint64_t offset) const;

    std::array<std::byte, header_size + max_payload_size> bytes_{};
    std::size_t size_ = 0;
};

/// Follows the pieces of one block.
class piece_trail {
public:
    piece_trail() = default;
    /// `opening` has the kind `pieced`.
    piece_trail(const block_record& opening, std::size_t block_size) noexcept;

    /// The next header, unless it breaks the block's rules. Requires piece_header::size_of(bytes) bytes.
    [[nodiscard]] std::optional<piece_header> try_header(std::span<const std::byte> bytes) const noexcept {
        const piece_header header = piece_header::read(bytes);
        return allows(header) ? std::optional(header) : std::nullopt;
    }
    [[nodiscard]] piece_header read_header(std::span<const std::byte> bytes) const;

    [[noreturn]] void refuse_header() const;

    /// Calls `visit(header, payload)` for each piece or closing mark that lies whole at the start of `bytes`
    /// and breaks no rule. It must pass the piece on this trail, or return false to stop.
    template <class Visit>
    void for_each_in(std::span<const std::byte> bytes, Visit visit) const {
        while (bytes.size() >= max_piece_header_size ||
               (bytes.size() >= min_piece_header_size && bytes.size() >= piece_header::size_of(bytes))) {
            const piece_header header = piece_header::read(bytes);
            if (!allows(header) || header.size_with_payload() > bytes.size()) return;
            if (!visit(header, bytes.subspan(header.own_size, header.payload_size))) return;
            bytes = bytes.subspan(header.size_with_payload());
        }
    }

    /// Decodes and checks the next piece, which `codec` adds to its content.
    void restore(pieces::decoder& codec, const piece_header& header,
                 std::span<const std::byte> payload) const {
        const std::uint32_t hash =
            codec.decode(payload, input_offset() + header.own_size, header.original_size, content_offset());
        if (chain(check_, hash) != header.check) refuse_check();
    }

    void pass(const piece_header& header) noexcept {
        check_ = header.check;
        original_size_ += header.original_size;
        size_ += header.size_with_payload();
        is_closed_ = header.closes_block();
    }

    /// Passes the pieces that lie whole at the start of `bytes`, up to the closing mark or a fault. Returns
    /// their size.
    std::size_t pass_all(std::span<const std::byte> bytes) noexcept;

    /// Passes pieces up to the closing mark, or to one that does not lie whole before the input offset `end`.
    /// Returns false if it stops at a bad header instead.
    template <class Input>
    bool hop(Input& input, std::uint64_t end) {
        constexpr std::size_t step = 4096;  // the headers are close together, so many are read at once
        while (!is_closed_ && input_offset() < end) {
            const std::uint64_t left = end - input_offset();
            const auto bytes = input.read(input_offset(), base::at_most(left, step));
            if (pass_all(bytes) != 0) continue;
            if (bytes.size() < min_piece_header_size || bytes.size() < piece_header::size_of(bytes)) break;
            const auto long_piece = try_header(bytes);
            if (!long_piece) return false;
            if (long_piece->size_with_payload() > left) break;
            pass(*long_piece);
        }
        return true;
    }

    [[nodiscard]] bool is_closed() const noexcept { return is_closed_; }
    [[nodiscard]] std::uint32_t last_check() const noexcept { return check_; }
    [[nodiscard]] std::size_t original_size() const noexcept { return original_size_; }
    [[nodiscard]] std::uint64_t content_offset() const noexcept {
        return opening_.at.content_offset + original_size_;
    }
    [[nodiscard]] std::uint64_t input_offset() const noexcept { return opening_.payload_offset() + size_; }

    /// Whether a writer must close the block now: its content is full, or its pieces take as many bytes.
    [[nodiscard]] bool is_full() const noexcept { return std::max(original_size_, size_) >= block_size_; }

    /// The pieces passed, as if one header gave their last check and their sizes. Requires at least one.
    [[nodiscard]] block_record block() const noexcept;

private:
    [[nodiscard]] bool allows(const piece_header& header) const noexcept {
        if (header.payload_size > header.original_size) return false;
        if (header.closes_block()) return header.check == check_ && original_size_ != 0;
        return size_ < block_size_ && header.original_size <= block_size_ - original_size_;
    }
    [[noreturn]] void refuse_check() const;

    block_record opening_;
    std::size_t block_size_ = 0;
    std::uint32_t check_ = 0;
    std::size_t original_size_ = 0;
    std::size_t size_ = 0;  // of the pieces passed, with their headers
    bool is_closed_ = false;
};

}  // namespace hufflow::frame
