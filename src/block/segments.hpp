// A large block may be cut into segments, each with a transform of its own. Otherwise one choice for mixed
// content would lose what the default's smaller blocks win by choosing often.
#pragma once

#include "block/chooser.hpp"

#include <vector>

namespace hufflow::block {

/// Stands first in a payload of segments, in place of a transform's kind.
inline constexpr std::uint8_t segments_mark = 128;

/// Of all but the last. A segment takes a fixed time to set up, so this keeps time in proportion to size.
inline constexpr std::size_t min_segment_size = 4096;

class segment_encoder {
public:
    /// Judges the block's cells. If they are alike, gives the size within which the whole block's payload is
    /// so good that segments need not be tried.
    std::optional<std::size_t> survey(const kernels::kernel& kernel, byte_span block, const settings& how,
                                      chooser& choices);

    /// After survey(): codes the block as segments, and returns the payload's size.
    std::size_t encode(const kernels::kernel& kernel, byte_span block, const settings& how, chooser& choices);

    // After encode().
    void write(payload_writer& out) const;
    [[nodiscard]] const transform_tally& tally() const { return coded_.tally; }

private:
    /// Neighbouring cells that are alike. Cells lie where the default's blocks would.
    struct group {
        byte_span bytes;
        transform_kind kind;
        bool is_family;               ///< `kind` is a family, whose cells are never coded apart.
        std::size_t width;            ///< If all the cells are arrays of one width. Otherwise 0.
        std::size_t size_at_default;  ///< Of such cells, each planned alone.
    };

    struct progress {
        std::size_t size = 0;
        transform_tally tally;
    };

    void find_groups(const kernels::kernel& kernel, byte_span block, const settings& how, chooser& choices);
    void add_cells(const kernels::kernel& kernel, byte_span cells, bool may_be_joined, const settings& how,
                   chooser& choices);
    void add(byte_span bytes, const transform_row* planned, chooser& choices);

    std::vector<group> groups_;
    base::buffer payload_;
    progress coded_;
};

}  // namespace hufflow::block
