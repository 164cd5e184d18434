#include "kernels/shared/mask_shuffles.hpp"

namespace hufflow::kernels {

constinit const mask_shuffles shuffles_by_mask = [] {
    mask_shuffles table{};
    for (unsigned mask = 0; mask < 256; ++mask) {
        std::uint8_t& marked = table.marked[mask];
        for (std::uint8_t position = 0; position < 8; ++position) {
            const bool is_marked = (mask >> position & 1) != 0;
            table.expand[mask][position] = is_marked ? marked : 8;
            if (is_marked) table.compact[mask][marked++] = position;
        }
    }
    return table;
}();

}  // namespace hufflow::kernels
