#include "transform/records/columns.hpp"

#include "base/planes.hpp"
#include "transform/stages/masks.hpp"

namespace hufflow::transforms::records {

column_memory::column_memory(const layout& used, base::buffer& scratch) : layout_(used) {
    const grid& where = used.where;
    constexpr std::size_t line_size = 64;
    const std::size_t lead = used.looks_above() ? (where.row + line_size - 1) / line_size * line_size : 0;
    const std::size_t stride = plane_stride(lead + where.count() + kernels::records::margin);
    mask_stride_ = stages::mask_size(where.count()) + kernels::records::margin;
    const std::size_t padding_size = where.padded_rows() * where.padding;

    const std::size_t size = where.width * (stride + mask_stride_) + padding_size;
    auto* next = reinterpret_cast<std::uint8_t*>(scratch.reserve(size).data());
    for (unsigned c = 0; c < where.width; ++c, next += stride) columns_[c] = std::fill_n(next, lead, 0);
    masks_ = next;
    padding_ = {masks_ + where.width * mask_stride_, padding_size};
}

kernels::records::field_pass column_memory::pass_over(std::size_t field_index) const {
    const field& part = layout_.fields[field_index];
    kernels::records::field_pass pass{part.how, part.size, layout_.where.count(), layout_.where.row, {},
                                      {},       {}};
    for (unsigned digit = 0; digit < part.size; ++digit) {
        pass.from[digit] = pass.to[digit] = column(part.column(digit));
        if (part.how.neighbour) pass.neighbour[digit] = column(layout_.fields[field_index - 1].column(digit));
    }
    return pass;
}

}  // namespace hufflow::transforms::records
