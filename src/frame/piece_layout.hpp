// The bytes of a block that is written in pieces, as specified in docs/format.md.
#pragma once

#include "base/sizes.hpp"
#include "frame/layout.hpp"

#include <algorithm>
#include <array>

namespace hufflow::pieces {
class decoder;
}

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

/// The closing mark has the least size too. That many bytes tell any header's size.
inline constexpr std::size_t min_piece_header_size = 6;
inline constexpr std::size_t max_piece_header_size = 10;

/// A piece's header, or the block's closing mark, which has no sizes and repeats the last check.
struct piece_header {
    std::uint32_t check = 0;
    std::size_t original_size = 0;
    std::size_t payload_size = 0;
    std::size_t own_size = min_piece_header_size;

    [[nodiscard]] bool closes_block() const noexcept { return original_size == 0; }
    [[nodiscard]] std::size_t size_with_payload() const noexcept { return own_size + payload_size; }
};

/// Of the header that `start` begins with. Requires `min_piece_header_size` bytes.
std::size_t piece_header_size(std::span<const std::byte> start) noexcept;

/// Nothing if the bytes cannot be a closing mark. Requires `min_piece_header_size` of them.
std::optional<std::uint32_t> check_in_closing_mark(std::span<const std::byte> bytes) noexcept;

/// Writes the shortest header that gives these values just before `end`, and returns its size.
std::size_t write_piece_header(const piece_header& header, std::byte* end) noexcept;

/// Follows the pieces of one block.
class piece_trail {
public:
    piece_trail() = default;
    /// `opening` has the kind `pieced`.
    piece_trail(const block_record& opening, std::size_t block_size) noexcept;

    /// The next header, unless it breaks the block's rules. Requires piece_header_size(bytes) bytes.
    [[nodiscard]] std::optional<piece_header> try_header(std::span<const std::byte> bytes) const noexcept;
    [[nodiscard]] piece_header read_header(std::span<const std::byte> bytes) const;

    [[noreturn]] void refuse_header() const;

    /// The next header, if `bytes` begins with it and all its payload, and it breaks no rule.
    [[nodiscard]] std::optional<piece_header> whole_piece_in(std::span<const std::byte> bytes) const noexcept;

    /// Decodes and checks the next piece, which `codec` adds to its content.
    void restore(pieces::decoder& codec, const piece_header& header,
                 std::span<const std::byte> payload) const;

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
            if (bytes.size() < min_piece_header_size || bytes.size() < piece_header_size(bytes)) break;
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
    block_record opening_;
    std::size_t block_size_ = 0;
    std::uint32_t check_ = 0;
    std::size_t original_size_ = 0;
    std::size_t size_ = 0;  // of the pieces passed, with their headers
    bool is_closed_ = false;
};

}  // namespace hufflow::frame
