// The encoder's half of the records transform.
#include "transform/records/columns.hpp"
#include "transform/records/detect/detect.hpp"
#include "transform/records/records.hpp"
#include "transform/stages/masks.hpp"

namespace hufflow::transforms::records {
namespace {

using kernels::records::field_pass;
using kernels::records::running_sums;

std::uint64_t residual_at(const field_pass& pass, std::size_t at) {
    std::uint64_t residual = 0;
    for (unsigned digit = 0; digit < pass.size; ++digit) {
        residual += (pass.to[digit][at] - std::uint64_t{kernels::records::bias}) << 8 * digit;
    }
    return residual;
}

// Sums that start at zero make the first residuals large, which would spoil a constant plane. So those become
// copies of the first ordinary one, and the sums are run backwards to find where they must then start.
running_sums smooth_start(const field_pass& pass) {
    const unsigned order = pass.how.order;
    running_sums sums{};
    for (unsigned at = 0; at < order; ++at) {
        std::uint64_t value = residual_at(pass, at);
        for (unsigned k = order; k-- > 0;) value = sums.of_order[k] += value;
    }
    for (unsigned at = 0; at < order; ++at) {
        for (unsigned k = 0; k < order; ++k) {
            sums.of_order[k] -= k + 1 < order ? sums.of_order[k + 1] : residual_at(pass, order);
        }
        for (unsigned digit = 0; digit < pass.size; ++digit) pass.to[digit][at] = pass.to[digit][order];
    }
    return sums;
}

void gather_padding(const grid& where, byte_span block, std::span<std::uint8_t> plane) {
    for (std::size_t row = 0; row < where.padded_rows(); ++row) {
        std::copy_n(&block[where.padding_offset(row)], where.padding, &plane[row * where.padding]);
    }
}

layout_key key_of(const layout& found) {
    const grid& where = found.where;
    layout_key key{.width = where.width};
    for (const std::size_t part : {where.head_size, where.row, where.padding, where.skipped}) key.add(part);
    for (const field& each : found.fields) {
        key.add(each.size);
        key.add(each.how.order);
        for (const bool flag : {each.big_endian, each.how.above, each.how.neighbour}) key.add(flag);
    }
    return key;
}

}  // namespace

std::optional<estimate> splitter::probe(const context& job) {
    const std::optional<std::uint64_t> bits = detect_layout(job, layout_);
    if (!bits) return std::nullopt;
    job.found.record_size = layout_.where.width;
    job.found.record_start = layout_.where.head_size;
    job.found.bits = std::min(job.found.bits, *bits);
    // The sample knows nothing of runs and changes of table, which matter most where the planes are cheap.
    constexpr std::uint64_t margin_percent = 12;
    const std::uint64_t margin = *bits * margin_percent / 100 + job.block.size() / 8;
    return estimate{.low = *bits - std::min(*bits, margin), .high = *bits, .layout = key_of(layout_)};
}

void splitter::split(const context& job, plane_sink& planes) {
    const kernels::records::loops& loops = *job.kernel.record_loops;
    const grid& where = layout_.where;
    const std::size_t count = where.count();
    const column_memory memory(layout_, planes_memory_);
    transpose(loops, where, job.block.data(), 0, count, memory.columns(), 0);

    // Planes overwrite columns, so a field goes before the neighbour that it needs.
    std::array<std::uint8_t*, max_width> residuals;
    for (std::size_t i = layout_.fields.size(); i-- > 0;) {
        const field& part = layout_.fields[i];
        field_pass pass = memory.pass_over(i);
        for (unsigned digit = 0; digit < part.size; ++digit) {
            residuals[part.start + digit] = pass.to[digit] -= part.how.above ? where.row : 0;
        }
        if (!part.is_plain()) loops.predict(pass);
        layout_.starts[i] = smooth_start(pass);
    }

    for (unsigned i = 0; i < where.width; ++i) {
        const std::span plane(residuals[i], count);
        const plane_form form = layout_.planes[i] = stages::choose_form(plane);
        form.is_sparse ? stages::add_sparse(loops, plane, form.common, memory.mask(i), planes)
                       : planes.add(plane);
    }
    gather_padding(where, job.block, memory.padding());
    planes.add(memory.padding());
}

void splitter::write_header(payload_writer& out, byte_span block) const {
    write_layout(out, layout_, block);
}

}  // namespace hufflow::transforms::records
