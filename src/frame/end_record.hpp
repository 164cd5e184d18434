// The end record and its seek index, as specified in docs/format.md.
#pragma once

#include "base/buffer.hpp"
#include "frame/layout.hpp"
#include "frame/thinned_list.hpp"

#include <vector>

namespace hufflow::frame {

/// An upper bound on any end record's payload size.
std::size_t max_end_payload_size() noexcept;

/// An upper bound on the end record of a frame that holds up to `size` bytes in full blocks.
std::size_t end_record_bound(std::uint64_t size, std::size_t block_size) noexcept;

/// Follows a frame's blocks, and makes the one end record that can close them. The encoder writes that
/// record, and the decoder compares it with the one that it reads.
class ledger {
public:
    void open(const frame_header& frame) noexcept;
    void add(const record_header& block);

    [[nodiscard]] const frame_header& frame() const noexcept { return frame_; }
    [[nodiscard]] const position& next() const noexcept { return next_; }

    /// Header and payload. The span lasts until the next call.
    std::span<const std::byte> end_record();

private:
    frame_header frame_;
    position next_;
    thinned_list<position> index_;
    base::buffer record_;
};

/// What an end record's payload claims. Only the guards of the records that it points to can prove it.
struct seek_index {
    /// Of the end record; `previous_check` is not stored.
    position end;
    /// In order, from the first record, whose `previous_check` is not stored.
    std::vector<position> entries;

    /// Checks that the entries rise and stay inside the frame. `offset` is for error messages.
    void parse(std::span<const std::byte> payload, std::uint64_t offset);
};

}  // namespace hufflow::frame
