// How a block's records are cut and predicted: the header of the records transform.
#pragma once

#include "transform/records/grid.hpp"
#include "transform/stages/masks.hpp"

#include <array>

namespace hufflow::transforms::records {

using kernels::records::predictor;
using stages::plane_form;

struct field {
    unsigned start = 0;  ///< Its first column.
    unsigned size = 1;
    bool big_endian = false;
    predictor how{};

    /// The column of a byte, counted from the least significant.
    [[nodiscard]] unsigned column(unsigned digit) const {
        return start + (big_endian ? size - 1 - digit : digit);
    }
    [[nodiscard]] bool is_plain() const { return !how.subtracts(); }
};

/// A record's fields in order, held in place so that no block allocates.
class field_list {
public:
    void clear() { size_ = 0; }
    void push_back(const field& next) { fields_[size_++] = next; }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] field& operator[](std::size_t i) { return fields_[i]; }
    [[nodiscard]] const field& operator[](std::size_t i) const { return fields_[i]; }
    [[nodiscard]] field* begin() { return fields_.data(); }
    [[nodiscard]] field* end() { return fields_.data() + size_; }
    [[nodiscard]] const field* begin() const { return fields_.data(); }
    [[nodiscard]] const field* end() const { return fields_.data() + size_; }

private:
    std::array<field, max_width> fields_;
    std::size_t size_ = 0;
};

struct layout {
    grid where;
    field_list fields;
    std::array<kernels::records::running_sums, max_width> starts;  ///< By field.
    std::array<plane_form, max_width> planes;                      ///< A field's `start` is its first.

    /// Whether any field is predicted from the row above.
    [[nodiscard]] bool looks_above() const;
};

/// The bytes outside the records and rows, which are kept as they are.
struct block_ends {
    byte_span head;
    byte_span tail;
};

void write_layout(payload_writer& out, const layout& chosen, byte_span block);

/// Throws through `in` unless the layout is possible for a block of that size.
block_ends read_layout(payload_reader& in, std::size_t block_size, layout& found);

}  // namespace hufflow::transforms::records
