// "Kind 3, records" of docs/format.md.
#pragma once

#include <optional>

#include "reader.hpp"

namespace hufflow::reference {

struct record_field {
    std::size_t size = 0;  ///< E
    bool neighbour = false;
    bool above = false;
    bool big_endian = false;
    std::vector<std::uint64_t> starts;  ///< as many as the order of its deltas
};

/// All that follows the kind, and the counts that it implies.
struct record_layout {
    std::size_t record_size = 0;     ///< W
    std::size_t row_length = 0;      ///< R
    std::size_t padding_size = 0;    ///< P
    std::size_t records_before = 0;  ///< K
    std::size_t paddings = 0;
    std::size_t records = 0;  ///< n
    std::vector<record_field> fields;
    std::vector<std::optional<std::byte>> common_bytes;  ///< by residual plane; a dense one has none
    view head;
    view tail;
};

record_layout read_record_layout(reader& in, std::size_t original_size);

/// Returns the block. Asks for at most `2W + 1` planes, none larger than the block.
bytes undo_records(const record_layout& layout, const plane_source& next_plane);

}  // namespace hufflow::reference
