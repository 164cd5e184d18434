// The scratch memory in which a block's columns become its planes, or its planes become its columns.
#pragma once

#include "base/buffer.hpp"
#include "transform/records/layout.hpp"

namespace hufflow::transforms::records {

class column_memory {
public:
    /// Each column has a margin after it, and a row of zeros before it if any field looks above.
    column_memory(const layout& used, base::buffer& scratch);

    [[nodiscard]] std::uint8_t* column(unsigned index) const { return columns_[index]; }
    [[nodiscard]] std::uint8_t* const* columns() const { return columns_.data(); }

    /// Room for a plane's mask, and a margin.
    [[nodiscard]] std::uint8_t* mask(unsigned plane) const { return masks_ + plane * mask_stride_; }
    [[nodiscard]] std::span<std::uint8_t> padding() const { return padding_; }

    /// A pass over one field, in place.
    [[nodiscard]] kernels::records::field_pass pass_over(std::size_t field_index) const;

private:
    const layout& layout_;
    std::array<std::uint8_t*, max_width> columns_;
    std::uint8_t* masks_;
    std::size_t mask_stride_;
    std::span<std::uint8_t> padding_;
};

}  // namespace hufflow::transforms::records
