// How hard the encoder works on its planes.
#pragma once

#include <cstddef>

namespace hufflow::entropy_coding {

struct effort {
    /// The shortest run of one byte that is sure to get a constant section. 0: none is looked for.
    std::size_t min_run;
    /// A new table can start at multiples of this. 0: one table a plane.
    std::size_t chunk_size;
    /// Counts come from one cache line in this many, a power of two.
    unsigned sampling;
    /// The bytes that a new table must save beyond its own size, to pay for the time that it takes.
    unsigned table_penalty;
    /// Bytes are stored, which is far faster, unless coding saves this many in 1024.
    unsigned min_saving;
    /// Whether codes are the shortest possible, or of the shape that decodes fastest.
    bool optimal_codes = false;
    /// A shorter plane is stored unseen, since its table would take longer than all its bytes.
    std::size_t min_coded_size = 0;
    /// Whether a short block gets few lanes, which saves up to 2% of it, and decodes at a third of the speed.
    bool spares_lanes = false;
    /// Whether a short plane may get a standard table. It saves some 50 bytes in a block, but needs
    /// release 1.2.
    bool has_standard_tables = false;
};

}  // namespace hufflow::entropy_coding
