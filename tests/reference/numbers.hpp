// "Kind 4, numbers" of docs/format.md.
#pragma once

#include "pools.hpp"

namespace hufflow::reference {

/// All that follows the kind, and the count that it implies.
struct number_layout {
    struct field {
        std::size_t size;  ///< E
        bool big_endian;
    };

    std::size_t records = 0;  ///< n
    std::vector<field> fields;
    view head;
    view tail;
    pool_list pools;
};

number_layout read_number_layout(reader& in, std::size_t original_size);

/// Returns the block.
bytes undo_numbers(const number_layout& layout, const plane_source& next_plane, block_outline& outline);

}  // namespace hufflow::reference
