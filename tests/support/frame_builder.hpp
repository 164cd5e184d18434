// Builds frames from any payloads, field by field as docs/format.md gives them, with no code from src/.
// Every check comes out right, so a test can be wrong in just the one way that it means to be.
#pragma once

#include "support/samples.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace hufflow::test {

inline void append(bytes& to, std::span<const std::byte> more) {
    to.insert(to.end(), more.begin(), more.end());
}

inline void append_integer(bytes& to, std::uint64_t value, unsigned size) {
    for (unsigned i = 0; i < size; ++i) to.push_back(static_cast<std::byte>(value >> (8 * i)));
}

inline void append_varint(bytes& to, std::uint64_t value) {
    for (; value >= 128; value /= 128) append_integer(to, value % 128 + 128, 1);
    append_integer(to, value, 1);
}

struct frame_options {
    unsigned block_size_log = 22;
    unsigned flags = 0;
    unsigned version = 1;
    std::uint32_t dictionary_id = 0;     ///< It counts if bit 0 of `flags` is set.
    std::optional<std::uint32_t> tag{};  ///< In place of the first hash, as for the names of a linked frame.
};

/// For example: `frame_builder().stored(first).coded(payload, second).finish()`.
class frame_builder {
public:
    enum kind : unsigned { stored_kind = 1, coded_kind = 2, end_kind = 3, opening_kind = 4 };

    struct position {
        std::uint64_t number = 0;
        std::uint64_t content_offset = 0;
        std::uint64_t frame_offset = 12;
        std::uint32_t previous_check = 0;
    };

    struct end_payload {
        position end;
        std::vector<position> index;
    };

    struct piece {
        bytes payload;
        bytes original;
        unsigned least_integer_size = 0;  ///< For a header that is longer than it need be.
    };

    explicit frame_builder(frame_options options = {}) : options_(options) {}

    frame_builder& stored(std::span<const std::byte> original) {
        return block(stored_kind, original, original);
    }

    /// A block that is valid if `payload` decodes to `original`, which must not be empty.
    frame_builder& coded(std::span<const std::byte> payload, std::span<const std::byte> original) {
        return block(coded_kind, payload, original);
    }

    frame_builder& block(unsigned record_kind, std::span<const std::byte> payload,
                         std::span<const std::byte> original) {
        return block(record_kind, payload, original.size(), low(hash(original, next_.content_offset), 32));
    }

    frame_builder& block(unsigned record_kind, std::span<const std::byte> payload, std::size_t original_size,
                         std::uint32_t block_hash) {
        if (frame_.empty()) add_frame_header(block_hash);
        const std::uint32_t check = check_after(next_.previous_check, block_hash);
        append(frame_, record_header(next_, check, original_size - 1, payload.size(), record_kind));
        append(frame_, payload);
        blocks_.push_back(next_);
        next_ = {next_.number + 1, next_.content_offset + original_size, frame_.size(), check};
        return *this;
    }

    /// A block that is valid if each payload decodes to its original. Neither may be empty.
    frame_builder& in_pieces(const std::vector<piece>& pieces) {
        if (frame_.empty()) add_frame_header(0);
        bytes spelt;
        for (const std::uint64_t number : {next_.content_offset, next_.frame_offset, next_.number})
            append_varint(spelt, number);
        append(frame_,
               record_header(next_, next_.previous_check, low(hash(spelt), 22), spelt.size(), opening_kind));
        append(frame_, spelt);
        blocks_.push_back(next_);
        for (const piece& each : pieces) add_piece(each);
        append_integer(frame_, next_.previous_check, 4);
        append_integer(frame_, 0, 2);
        next_.number += 1;
        next_.frame_offset = frame_.size();
        return *this;
    }

    /// What the end record should say. Alter it and pass it to finish() to forge one.
    [[nodiscard]] end_payload true_end() const {
        std::size_t stride = 1;
        while (!blocks_.empty() && (blocks_.size() - 1) / stride > 4096) stride *= 2;
        end_payload result{next_, {}};
        for (std::size_t i = stride; i < blocks_.size(); i += stride) result.index.push_back(blocks_[i]);
        return result;
    }

    [[nodiscard]] bytes finish() { return finish(true_end()); }

    [[nodiscard]] bytes finish(const end_payload& claims) {
        bytes body;
        if (claims.end.number != 0) {
            append_varint(body, claims.end.content_offset);
            append_varint(body, claims.end.frame_offset);
            append_varint(body, claims.end.number);
        }
        position last;
        for (const position& entry : claims.index) {
            append_varint(body, entry.content_offset - last.content_offset);
            append_varint(body, entry.frame_offset - last.frame_offset);
            append_integer(body, entry.previous_check, 4);
            last = entry;
        }
        return finish(body, claims.end);
    }

    /// Ends the frame with any bytes as the end record's body, and a guard that is good at `claimed`.
    [[nodiscard]] bytes finish(std::span<const std::byte> body, const position& claimed) {
        if (frame_.empty()) add_frame_header(0);
        const bytes header =
            record_header(claimed, claimed.previous_check, body.empty() ? 0 : low(hash(body), 22),
                          body.empty() ? 0 : body.size() + 4, end_kind);
        bytes result = frame_;
        append(result, header);
        append(result, body);
        if (!body.empty()) append(result, std::span(header).last(4));
        return result;
    }

private:
    static std::uint64_t hash(std::span<const std::byte> data, std::uint64_t seed = 0) {
        return XXH3_64bits_withSeed(data.data(), data.size(), seed);
    }

    static std::uint32_t low(std::uint64_t value, unsigned bits) {
        return static_cast<std::uint32_t>(value % (std::uint64_t{1} << bits));
    }

    static std::uint32_t check_after(std::uint32_t previous_check, std::uint32_t content_hash) {
        bytes pair;
        append_integer(pair, previous_check, 4);
        append_integer(pair, content_hash, 4);
        return low(hash(pair), 32);
    }

    void add_piece(const piece& each) {
        next_.previous_check =
            check_after(next_.previous_check, low(hash(each.original, next_.content_offset), 32));
        next_.content_offset += each.original.size();
        append_integer(frame_, next_.previous_check, 4);
        const std::uint64_t original_field = each.original.size() - 1;
        const std::uint64_t payload_field = each.payload.size() - 1;
        if (each.least_integer_size <= 2 && original_field < 1 << 9 && payload_field < 1 << 6) {
            append_integer(frame_, 1 | original_field << 1 | payload_field << 10, 2);
        } else if (each.least_integer_size <= 3 && original_field < 1 << 12 && payload_field < 1 << 10) {
            append_integer(frame_, 2 | original_field << 2 | payload_field << 14, 3);
        } else {
            append_integer(frame_, 4 | original_field << 3 | payload_field << 25, 6);
        }
        append(frame_, each.payload);
    }

    void add_frame_header(std::uint32_t tag) {
        tag = options_.tag.value_or(tag);
        if (options_.flags % 2 == 1) tag = tag - low(tag, 16) + low(options_.dictionary_id, 16);
        frame_ = to_bytes("\x8FHFL");
        append_integer(frame_, options_.version, 1);
        append_integer(frame_, options_.block_size_log | options_.flags << 5, 1);
        append_integer(frame_, tag, 4);
        append_integer(frame_, hash(frame_), 2);
        for (unsigned i = 0; i < 8; ++i) seed_ |= std::to_integer<std::uint64_t>(frame_[4 + i]) << (8 * i);
        next_.previous_check = tag;
    }

    [[nodiscard]] bytes record_header(const position& at, std::uint32_t check, std::uint64_t detail,
                                      std::uint64_t payload_size, std::uint64_t record_kind) const {
        bytes guarded;
        append_integer(guarded, check, 4);
        append_integer(guarded, detail | payload_size << 22 | record_kind << 45, 6);
        append_integer(guarded, at.number, 8);
        append_integer(guarded, at.content_offset, 8);
        append_integer(guarded, at.frame_offset, 8);
        append_integer(guarded, at.previous_check, 4);
        bytes header;
        append_integer(header, hash(guarded, seed_), 2);
        append(header, std::span(guarded).first(10));
        return header;
    }

    frame_options options_;
    bytes frame_;
    std::uint64_t seed_ = 0;
    position next_;
    std::vector<position> blocks_;
};

}  // namespace hufflow::test
