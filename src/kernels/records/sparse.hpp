// A plane to a mask and exceptions, and back. Each byte of the mask picks a shuffle for eight of the plane.
#pragma once

#include "base/byte_order.hpp"
#include "kernels/records/loops.hpp"
#include "kernels/shared/mask_shuffles.hpp"

namespace hufflow::kernels::records {

// A store ends no later than the eight bytes that it came from, so it harms none that are still to be read.
template <class Isa>
std::size_t compact(std::uint8_t* plane, std::size_t count, std::uint8_t common, std::uint8_t* mask) {
    std::uint8_t* next = plane;
    for (std::size_t at = 0; at < count; at += step) {
        const std::uint32_t marks = Isa::unlike(plane + at, common);
        base::store_ordered(mask + at / 8, marks);
        if (marks == 0) continue;
        HUFFLOW_UNROLL for (unsigned group = 0; group < step; group += 8) {
            const unsigned bits = marks >> group & 0xFF;
            Isa::shuffle_eight(plane + at + group, common, shuffles_by_mask.compact[bits], next);
            next += shuffles_by_mask.marked[bits];
        }
    }
    return static_cast<std::size_t>(next - plane);
}

// No more exceptions are left than bytes of the plane, so the stores stay behind those that lie in it.
template <class Isa>
void expand(const std::uint8_t* mask, const std::uint8_t* exceptions, std::uint8_t common, std::size_t count,
            std::uint8_t* plane) {
    for (std::size_t at = 0; at < count; at += step) {
        const auto marks = base::load_ordered<std::uint32_t>(mask + at / 8);
        if (marks == 0) {
            for (std::size_t part = 0; part < step; part += sizeof(typename Isa::bytes)) {
                Isa::store(plane + at + part, typename Isa::bytes{} + common);
            }
            continue;
        }
        HUFFLOW_UNROLL for (unsigned group = 0; group < step; group += 8) {
            const unsigned bits = marks >> group & 0xFF;
            Isa::shuffle_eight(exceptions, common, shuffles_by_mask.expand[bits], plane + at + group);
            exceptions += shuffles_by_mask.marked[bits];
        }
    }
}

}  // namespace hufflow::kernels::records
