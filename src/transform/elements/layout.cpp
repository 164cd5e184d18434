#include "transform/elements/layout.hpp"

#include <bit>

namespace hufflow::transforms::elements {
namespace {

// The format byte, from its lowest bits up.
constexpr unsigned residual_shift = 2;
constexpr unsigned big_endian_flag = 1U << 4;
constexpr unsigned known_bits = (1U << 5) - 1;

}  // namespace

void write_layout(payload_writer& out, const layout& chosen, byte_span block) {
    out.byte(static_cast<unsigned>(std::countr_zero(chosen.format.element_size)) |
             static_cast<unsigned>(chosen.format.content) << residual_shift |
             (chosen.format.big_endian ? big_endian_flag : 0));
    out.byte(chosen.head_size);
    out.bytes(block.first(chosen.head_size));
    out.bytes(block.last(chosen.tail_size(block.size())));
}

layout read_layout(payload_reader& in, std::span<std::uint8_t> block) {
    const unsigned format = in.byte();
    if (format > known_bits) in.fail("a block has an unknown plane format", errc::unsupported);
    const layout found = {.format = {.element_size = 1U << (format & 3),
                                     .content = static_cast<kernels::residual>(format >> residual_shift & 3),
                                     .big_endian = (format & big_endian_flag) != 0},
                          .head_size = in.byte()};
    if (found.head_size > block.size()) in.fail("a block's head is longer than the block");
    if (found.head_size < history_of(found.format.content) * found.format.element_size) {
        in.fail("a block's head is too short to start its deltas");
    }
    std::ranges::copy(in.bytes(found.head_size), block.begin());
    const std::size_t tail_size = found.tail_size(block.size());
    std::ranges::copy(in.bytes(tail_size), block.last(tail_size).begin());
    return found;
}

}  // namespace hufflow::transforms::elements
