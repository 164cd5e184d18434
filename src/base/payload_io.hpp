// Cursors over a block's payload.
#pragma once

#include <hufflow/error.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

namespace hufflow {

using byte_span = std::span<const std::uint8_t>;

inline byte_span as_octets(std::span<const std::byte> bytes) noexcept {
    return {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
}

/// No size in a payload needs more than four varint bytes.
inline constexpr unsigned max_varint_bits = 28;

/// Every read is checked. Errors give the offset of the field that was read last.
class payload_reader {
public:
    payload_reader(byte_span payload, std::uint64_t file_offset)
        : payload_(payload), file_offset_(file_offset) {}

    [[noreturn]] void fail(const char* detail, errc reason = errc::corrupt) const {
        throw error(reason, detail, file_offset_ + field_);
    }

    [[nodiscard]] byte_span rest() const { return payload_.subspan(position_); }

    byte_span bytes(std::size_t size) {
        field_ = position_;
        if (size > rest().size()) fail("a block's contents run past its payload");
        position_ += size;
        return payload_.subspan(field_, size);
    }

    /// Takes the next bytes, as a payload of their own.
    payload_reader part(std::size_t size) {
        const byte_span taken = bytes(size);
        return {taken, file_offset_ + field_};
    }

    std::uint8_t byte() { return bytes(1)[0]; }

    std::size_t varint() {
        std::size_t value = 0;
        for (unsigned shift = 0; shift < max_varint_bits; shift += 7) {
            const std::size_t next = byte();
            value |= (next & 0x7F) << shift;
            if (next == 0 && shift != 0) fail("a size in a block has a needless zero byte");
            if (next < 0x80) return value;
        }
        fail("a size in a block is too long");
    }

private:
    byte_span payload_;
    std::uint64_t file_offset_;
    std::size_t position_ = 0;
    std::size_t field_ = 0;
};

/// Writes what fits and counts the rest, so that the caller checks once, at the end.
class payload_writer {
public:
    explicit payload_writer(std::span<std::uint8_t> buffer) : buffer_(buffer) {}

    [[nodiscard]] std::size_t size() const { return size_; }

    void bytes(byte_span data) {
        if (size_ + data.size() <= buffer_.size()) std::ranges::copy(data, buffer_.data() + size_);
        size_ += data.size();
    }

    void byte(std::size_t value) {
        if (size_ < buffer_.size()) buffer_[size_] = static_cast<std::uint8_t>(value);
        ++size_;
    }

    void varint(std::size_t value) {
        for (; value >= 0x80; value >>= 7) byte(value | 0x80);
        byte(value);
    }

private:
    std::span<std::uint8_t> buffer_;
    std::size_t size_ = 0;
};

}  // namespace hufflow
