#include "kernels/shared/mask_shuffles.hpp"

namespace hufflow::kernels {

constinit const mask_shuffles shuffles_by_mask = [] {
    mask_shuffles table{};
    for (unsigned mask = 0; mask < 256; ++mask) {
        std::uint8_t& marked = table.marked[mask];
        for (std::uint8_t place = 0; place < 8; ++place) {
            const bool is_marked = (mask >> place & 1) != 0;
            table.deal[mask][place] = is_marked ? marked : 8;
            if (is_marked) table.collect[mask][marked++] = place;
        }
    }
    return table;
}();

}  // namespace hufflow::kernels
