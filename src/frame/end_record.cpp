#include "frame/end_record.hpp"

#include "base/byte_order.hpp"
#include "base/sizes.hpp"
#include "frame/varint.hpp"

#include <hufflow/error.hpp>

#include <algorithm>

namespace hufflow::frame {
namespace {

constexpr std::size_t check_size = 4;

/// `step` is the most bytes, original or compressed, between two entries.
constexpr std::size_t payload_bound(const position& end, std::size_t entries, std::uint64_t step) noexcept {
    return varint_size(end.content_offset) + varint_size(end.frame_offset) + varint_size(end.blocks) +
           entries * (2 * varint_size(step) + check_size) + footer_size;
}

constexpr std::size_t payload_bound(std::size_t entries) noexcept {
    constexpr auto any = ~std::uint64_t{0};
    return payload_bound({any, any, any}, entries, any);
}

class index_reader {
public:
    index_reader(std::span<const std::byte> payload, std::uint64_t offset)
        : rest_(payload), offset_(offset) {}

    std::uint64_t varint() {
        const auto value = take_varint(rest_);
        require(value.has_value());
        return value.value_or(0);
    }

    /// Reads a difference, and returns a value strictly between `from` and `limit`.
    std::uint64_t step(std::uint64_t from, std::uint64_t limit) {
        const std::uint64_t difference = varint();
        require(from < limit && difference != 0 && difference < limit - from);
        return from + difference;
    }

    template <class Integer>
    Integer fixed() {
        require(rest_.size() >= sizeof(Integer));
        const auto value = base::load_ordered<Integer>(rest_.data());
        rest_ = rest_.subspan(sizeof(Integer));
        return value;
    }

    [[nodiscard]] std::size_t remaining() const noexcept { return rest_.size(); }

    void require(bool condition) const {
        if (!condition) throw error(errc::corrupt, "the seek index is malformed", offset_);
    }

private:
    std::span<const std::byte> rest_;
    std::uint64_t offset_;
};

}  // namespace

std::size_t max_end_payload_size() noexcept {
    return payload_bound(max_thinned_items);
}

std::size_t end_record_bound(std::uint64_t size, std::size_t block_size) noexcept {
    if (size == 0) return header_size;
    const std::uint64_t blocks = (size - 1) / block_size + 1;
    // A thinned index has fewer entries, but the bound must serve shorter inputs too.
    const std::size_t entries = base::at_most(blocks - 1, max_thinned_items);
    const position end{blocks, size, size + (blocks + 1) * header_size};
    return header_size + payload_bound(end, entries, stride_for(blocks) * (block_size + header_size));
}

void ledger::open(const frame_header& frame) noexcept {
    frame_ = frame;
    next_ = position::first_in(frame);
    index_.clear();
}

void ledger::add(const record_header& block) {
    index_.push_back(next_);
    next_ = next_.after(block);
}

std::span<const std::byte> ledger::end_record() {
    const auto entries = index_.items();
    const auto space = record_.reserve(header_size + payload_bound(entries.size()));
    record_header header{record_kind::end, next_.previous_check};
    if (!entries.empty()) {
        std::byte* const payload = &space[header_size];
        std::byte* to = store_varint(payload, next_.content_offset);
        to = store_varint(to, next_.frame_offset);
        to = store_varint(to, next_.blocks);
        for (std::size_t i = 1; i < entries.size(); ++i) {
            to = store_varint(to, entries[i].content_offset - entries[i - 1].content_offset);
            to = store_varint(to, entries[i].frame_offset - entries[i - 1].frame_offset);
            base::store_ordered(to, entries[i].previous_check);
            to += check_size;
        }
        const std::span body(payload, to);
        header.detail = end_detail(body);
        header.payload_size = body.size() + footer_size;
        base::store_ordered(to, footer_of(header.kind, header.detail, header.payload_size));
    }
    write_record_header(header, frame_, next_, space.first<header_size>());
    return space.first(header_size + header.payload_size);
}

void seek_index::parse(std::span<const std::byte> payload, std::uint64_t offset) {
    end = {};
    entries.assign(1, {});
    if (payload.empty()) return;

    index_reader reader(payload, offset);
    end.content_offset = reader.varint();
    end.frame_offset = reader.varint();
    end.blocks = reader.varint();
    reader.require(end.blocks != 0 && end.blocks <= end.frame_offset / header_size &&
                   (end.content_offset - 1) / max_block_size < end.blocks);
    const std::uint64_t stride = stride_for(end.blocks);
    for (position at; end.blocks - at.blocks > stride;) {
        at.blocks += stride;
        at.content_offset = reader.step(at.content_offset, end.content_offset);
        at.frame_offset = reader.step(at.frame_offset, end.frame_offset);
        at.previous_check = reader.fixed<std::uint32_t>();
        entries.push_back(at);
    }
    reader.require(reader.remaining() == footer_size);
}

}  // namespace hufflow::frame
