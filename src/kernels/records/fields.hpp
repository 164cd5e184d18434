// A field's values to residuals and back, in one pass. The branches go the same way throughout a pass.
// The last step ends less than `step` bytes past the count, which is within the margin.
#pragma once

#include "kernels/records/numbers.hpp"

namespace hufflow::kernels::records {

template <class Isa, unsigned Size>
class field_loops {
    using values = numbers<Isa, Size>;
    static constexpr std::ptrdiff_t width = sizeof(typename Isa::bytes);

public:
    // The pass is copied, because a byte store might otherwise change it.
    static void predict(const field_pass& given) {
        const field_pass field = given;
        const auto row = static_cast<std::ptrdiff_t>(field.row);
        values earlier[max_order] = {};
        for (std::ptrdiff_t at = 0; at < static_cast<std::ptrdiff_t>(field.count); at += width) {
            values value = less_neighbour(field, field.from, at);
            if (field.how.above) value.subtract(less_neighbour(field, field.from, at - row));
            HUFFLOW_UNROLL for (unsigned order = 0; order < max_order; ++order) {
                if (order < field.how.order) value.difference(earlier[order]);
            }
            value.add_bias();
            value.store(field.to, at);
        }
    }

    static void restore(const field_pass& given, const running_sums& start) {
        // A step needs the whole row above it finished.
        if (given.how.above && given.row < width) return scalar_loops.restore(given, start);

        const field_pass field = given;
        const auto row = static_cast<std::ptrdiff_t>(field.row);
        values totals[max_order];
        HUFFLOW_UNROLL for (unsigned order = 0; order < max_order; ++order) {
            totals[order] = values::all(start.of_order[order]);
        }
        for (std::ptrdiff_t at = 0; at < static_cast<std::ptrdiff_t>(field.count); at += width) {
            values value = values::load(field.from, at);
            value.subtract_bias();
            HUFFLOW_UNROLL for (unsigned left = max_order; left > 0; --left) {
                if (left <= field.how.order) value.accumulate(totals[left - 1]);
            }
            if (field.how.above) value.add(less_neighbour(field, field.to, at - row));
            if (field.how.neighbour) value.add(values::load(field.neighbour, at));
            value.store(field.to, at);
        }
    }

private:
    HUFFLOW_INLINE static values less_neighbour(const field_pass& field, const std::uint8_t* const* columns,
                                                std::ptrdiff_t at) {
        values value = values::load(columns, at);
        if (field.how.neighbour) value.subtract(values::load(field.neighbour, at));
        return value;
    }
};

template <class Isa, unsigned Size = 1>
void predict(const field_pass& field) {
    if (field.size == Size) return field_loops<Isa, Size>::predict(field);
    if constexpr (Size < max_field_size) predict<Isa, Size + 1>(field);
}

template <class Isa, unsigned Size = 1>
void restore(const field_pass& field, const running_sums& start) {
    if (field.size == Size) return field_loops<Isa, Size>::restore(field, start);
    if constexpr (Size < max_field_size) restore<Isa, Size + 1>(field, start);
}

}  // namespace hufflow::kernels::records
