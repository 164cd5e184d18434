#include "transform/matches/sequences.hpp"

#include "transform/matches/arena.hpp"

namespace hufflow::transforms::matches {

using namespace kernels::matches;

// Only the pages that a block fills become resident, and no block fills more than a part of each list.
sequence_ends& sequence_list::start(std::size_t block_size) {
    const std::size_t most = block_size / min_length;
    const std::size_t most_long = block_size / long_run;
    constexpr std::size_t bytes_per_sequence = 2 + 2 + 4 + 1 + side_planes;
    constexpr std::size_t bytes_per_long_value = 4 + 4 + long_value_bytes;
    arena room(memory_,
               block_size + (repeat_offsets + most) * bytes_per_sequence + most_long * bytes_per_long_value,
               8 + side_planes);
    starts_ = {
        .literals = room.take<std::uint8_t>(block_size),
        .runs = room.take<std::uint16_t>(most),
        .lengths = room.take<std::uint16_t>(most),
        .offsets = std::fill_n(room.take<std::uint32_t>(repeat_offsets + most), repeat_offsets, first_offset),
        .long_runs = room.take<std::uint32_t>(most_long),
        .long_lengths = room.take<std::uint32_t>(most_long),
    };
    tokens_ = room.take<std::uint8_t>(most);
    for (std::uint8_t*& side : sides_) side = room.take<std::uint8_t>(most);
    long_bytes_ = room.take<std::uint8_t>(long_value_bytes * most_long);
    return ends_ = starts_;
}

void sequence_list::take_as_literals(byte_span block) {
    sequence_ends& ends = start(block.size());
    ends.literals = std::ranges::copy(block, ends.literals).out;
}

std::size_t sequence_list::repeated_offsets() const {
    std::size_t count = 0;
    for (const std::uint32_t* offset = starts_.offsets; offset != ends_.offsets; ++offset)
        count += *offset == offset[-1] || *offset == offset[-2] ? 1 : 0;
    return count;
}

void sequence_list::pack(const kernels::matches::loops& loops, plane_sink& planes) const {
    std::uint8_t* side_ends[side_planes];
    std::ranges::copy(sides_, side_ends);
    loops.pack(starts_.runs, starts_.lengths, starts_.offsets, size(), tokens_, side_ends);
    planes.add({tokens_, size()});
    for (unsigned plane = 0; plane < side_planes; ++plane) planes.add({sides_[plane], side_ends[plane]});
    pack_long_values(planes);
    planes.add(literals());
}

void sequence_list::pack_long_values(plane_sink& planes) const {
    std::uint8_t* next = long_bytes_;
    for (unsigned digit = 0; digit < long_value_bytes; ++digit) {
        const auto byte_of = [&](std::uint32_t value) {
            return static_cast<std::uint8_t>(value >> 8 * digit);
        };
        const std::uint8_t* const plane = next;
        next = std::transform(starts_.long_runs, ends_.long_runs, next, byte_of);
        next = std::transform(starts_.long_lengths, ends_.long_lengths, next, byte_of);
        planes.add({plane, next});
    }
}

}  // namespace hufflow::transforms::matches
