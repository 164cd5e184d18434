// The decoder's half of the records transform.
#include "transform/records/columns.hpp"
#include "transform/records/records.hpp"
#include "transform/stages/masks.hpp"

namespace hufflow::transforms::records {
namespace {

void scatter_padding(const grid& where, byte_span plane, std::span<std::uint8_t> block) {
    for (std::size_t row = 0; row < where.padded_rows(); ++row) {
        std::copy_n(&plane[row * where.padding], where.padding, &block[where.padding_offset(row)]);
    }
}

}  // namespace

void restore(const restore_context& job, std::span<std::uint8_t> block) {
    const kernels::records::loops& loops = *job.kernel.record_loops;
    layout used;
    const block_ends ends = read_layout(job.in, block.size(), used);
    const column_memory memory(used, job.scratch);

    std::array<const std::uint8_t*, max_width> columns;
    for (std::size_t i = 0; i < used.fields.size(); ++i) {
        const field& part = used.fields[i];
        kernels::records::field_pass pass = memory.pass_over(i);
        for (unsigned digit = 0; digit < part.size; ++digit) {
            const std::span room(pass.to[digit], pass.count);
            if (const plane_form form = used.planes[part.start + digit]; form.is_sparse) {
                stages::read_sparse(loops, job.in, job.planes, form.common, memory.mask(0), room);
            } else {
                pass.from[digit] = job.planes.read(room, kernels::records::margin).data();
            }
        }
        if (!part.is_plain()) loops.restore(pass, used.starts[i]);

        // Plain planes are columns already, and may stay in the payload unless the next field looks for them.
        const bool is_needed = i + 1 < used.fields.size() && used.fields[i + 1].how.neighbour;
        for (unsigned digit = 0; digit < part.size; ++digit) {
            const bool is_elsewhere = part.is_plain() && pass.from[digit] != pass.to[digit];
            if (is_elsewhere && is_needed) std::copy_n(pass.from[digit], pass.count, pass.to[digit]);
            columns[part.column(digit)] = is_elsewhere ? pass.from[digit] : pass.to[digit];
        }
    }

    untranspose(loops, used.where, columns.data(), block.data());
    scatter_padding(used.where, job.planes.read(memory.padding(), 0), block);
    std::ranges::copy(ends.head, block.begin());
    std::ranges::copy(ends.tail, block.last(ends.tail.size()).begin());
}

}  // namespace hufflow::transforms::records
