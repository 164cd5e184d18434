#include "transform/records/grid.hpp"

namespace hufflow::transforms::records {
namespace {

using kernels::records::loops;
using kernels::records::scalar_loops;
using kernels::records::spill;
using kernels::records::step;

/// Calls `move(loops, first, count, offset)` for records that lie together, in rising order. The kernel's
/// loops get all those for which their last step and its spill stay within the block.
template <class Move>
void for_each_slice(const loops& kernel, const grid& where, std::size_t first, std::size_t count, Move move) {
    for (const std::size_t end = first + count; first < end;) {
        const std::size_t row_end =
            where.padding == 0 ? end : first + where.row - (first + where.skipped) % where.row;
        const std::size_t together = std::min(end, row_end) - first;
        const std::size_t offset = where.offset_of(first);
        const std::size_t room = where.block_size - offset;
        std::size_t safe = together;
        if (room < (together + step) * where.width + spill) {
            safe = std::min(together, (room - std::min(room, spill)) / (step * where.width) * step);
        }
        move(kernel, first, safe, offset);
        if (safe < together) move(scalar_loops, first + safe, together - safe, offset + safe * where.width);
        first += together;
    }
}

}  // namespace

grid grid::through(std::size_t origin, std::size_t block_size, unsigned width, std::size_t row_size) {
    grid result{block_size, width, origin % width, row_size / width, row_size % width};
    if (result.padding == 0) return result;

    const std::size_t row_start = origin % row_size;
    const std::size_t earlier_records = (row_start - std::min(row_start, result.padding)) / width;
    result.head_size = earlier_records == 0 ? row_start : (row_start - result.padding) % width;
    result.skipped = earlier_records == 0 ? 0 : result.row - earlier_records;
    return result;
}

std::size_t grid::padded_rows() const {
    return padding == 0 ? 0 : (block_size - head_size + skipped * width) / row_size();
}

std::size_t grid::count() const {
    // What there is of a last row's padding is too short for a record.
    return (block_size - head_size - padded_rows() * padding) / width;
}

std::size_t grid::offset_of(std::size_t record) const {
    return head_size + record * width + (padding == 0 ? 0 : (record + skipped) / row * padding);
}

std::size_t grid::padding_offset(std::size_t padded_row) const {
    return head_size + (padded_row + 1) * row_size() - skipped * width - padding;
}

std::size_t grid::tail_size() const {
    return (block_size - head_size - padded_rows() * padding) % width;
}

void transpose(const loops& loops, const grid& where, const std::uint8_t* block, std::size_t first,
               std::size_t count, std::uint8_t* const* columns, std::size_t at) {
    if (where.width == 1) {
        std::copy_n(block + where.offset_of(first), count, columns[0] + at);
        return;
    }
    for_each_slice(loops, where, first, count,
                   [&](const auto& chosen, std::size_t record, std::size_t records, std::size_t offset) {
                       chosen.transpose(block + offset, where.width, records, columns, at + record - first);
                   });
}

void untranspose(const loops& loops, const grid& where, const std::uint8_t* const* columns,
                 std::uint8_t* block) {
    if (where.width == 1) {
        std::copy_n(columns[0], where.count(), block + where.head_size);
        return;
    }
    for_each_slice(loops, where, 0, where.count(),
                   [&](const auto& chosen, std::size_t record, std::size_t records, std::size_t offset) {
                       chosen.untranspose(columns, record, where.width, records, block + offset);
                   });
}

}  // namespace hufflow::transforms::records
