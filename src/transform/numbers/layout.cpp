#include "transform/numbers/layout.hpp"

#include <bit>

namespace hufflow::transforms::numbers {
namespace {

/// In a field's description, above log2 of its size.
constexpr unsigned big_endian_flag = 4;

}  // namespace

void write_layout(payload_writer& out, const layout& chosen, byte_span block) {
    out.byte(chosen.width - 1);
    out.byte(chosen.head_size);
    for (const field& each : std::span(chosen.fields).first(chosen.field_count))
        out.byte(static_cast<unsigned>(std::countr_zero(each.size)) |
                 (each.big_endian ? big_endian_flag : 0));
    out.bytes(block.first(chosen.head_size));
    out.bytes(block.last(chosen.tail_size(block.size())));
}

layout read_layout(payload_reader& in, std::span<std::uint8_t> block) {
    layout found;
    const std::size_t width = std::size_t{in.byte()} + 1;
    found.head_size = in.byte();
    if (found.head_size + width > block.size()) in.fail("a block of numbers has no whole record");
    while (found.width < width) {
        const unsigned description = in.byte();
        if (description >= 2 * big_endian_flag) in.fail("a field is of an unknown kind", errc::unsupported);
        found.add(
            {static_cast<std::uint8_t>(1U << description % big_endian_flag), description >= big_endian_flag});
    }
    if (found.width != width) in.fail("a record's fields are wider than the record");
    std::ranges::copy(in.bytes(found.head_size), block.begin());
    const std::span<std::uint8_t> tail = block.last(found.tail_size(block.size()));
    std::ranges::copy(in.bytes(tail.size()), tail.begin());
    return found;
}

}  // namespace hufflow::transforms::numbers
