// A block's sequences as a finder lists them, and the planes that they are packed into.
#pragma once

#include "base/buffer.hpp"
#include "base/planes.hpp"
#include "kernels/matches/loops.hpp"

namespace hufflow::transforms::matches {

class sequence_list {
public:
    /// Empties the list, and gives a finder room for any parse of a block of that size.
    kernels::matches::sequence_ends& start(std::size_t block_size);

    /// Starts again, with no sequences.
    void take_as_literals(byte_span block);

    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(ends_.runs - starts_.runs); }
    [[nodiscard]] byte_span literals() const { return {starts_.literals, ends_.literals}; }

    /// How many sequences have the offset of one of the two before them.
    [[nodiscard]] std::size_t repeated_offsets() const;

    /// Gives the planes in the payload's order. They last until the next start().
    void pack(const kernels::matches::loops& loops, plane_sink& planes) const;

private:
    void pack_long_values(plane_sink& planes) const;

    base::buffer memory_;
    kernels::matches::sequence_ends starts_{};
    kernels::matches::sequence_ends ends_{};
    std::uint8_t* tokens_ = nullptr;
    std::uint8_t* sides_[kernels::matches::side_planes]{};
    std::uint8_t* long_bytes_ = nullptr;
};

}  // namespace hufflow::transforms::matches
