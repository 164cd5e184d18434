// Records to columns and back, for any width. `Isa` has an instruction set's vector and its few special
// steps.
//
// Each 16-byte lane of a vector takes 16 records, of which it handles `Columns` bytes, a power of two. The
// lanes of `Columns` vectors then form a square of cells, where a cell holds one column of the records that
// fit in a lane. A byte shuffle turns records into cells, and transposing the square gives whole columns.
#pragma once

#include "kernels/records/loops.hpp"
#include "kernels/shared/vector_planes.hpp"

namespace hufflow::kernels::records {

inline constexpr unsigned lane_size = 16;

/// Interleaves the cells in one half of each lane of two vectors.
template <std::size_t Cell, std::size_t Half>
constexpr std::size_t cells_interleaved(std::size_t i, std::size_t n) {
    const std::size_t cell = i % lane_size / Cell;
    return i / lane_size * lane_size + Half * lane_size / 2 + cell / 2 * Cell + i % Cell + cell % 2 * n;
}

template <class Isa, unsigned Columns>
class transposer {
    using bytes = typename Isa::bytes;
    static constexpr unsigned cell = lane_size / Columns;
    static constexpr unsigned lanes = sizeof(bytes) / lane_size;

public:
    // A lane is loaded from a record's start, so it reaches less than `spill` bytes past the step's records.
    static void transpose(const std::uint8_t* records, unsigned width, std::size_t count,
                          std::uint8_t* const* columns, std::size_t at) {
        const bytes to_cells = byte_order<true>(width);
        const unsigned used = width < Columns ? width : Columns;
        for (std::size_t i = 0; i < count; i += sizeof(bytes), records += sizeof(bytes) * width) {
            for (unsigned done = 0; done < width; done += Columns) {
                const unsigned first = done + used > width ? width - used : done;
                bytes square[Columns];
                HUFFLOW_UNROLL for (unsigned v = 0; v < Columns; ++v) {
                    square[v] = Isa::load_lanes(records + first + v * cell * width, lane_size * width);
                    if constexpr (cell > 1) square[v] = Isa::look_up(square[v], to_cells);
                }
                transpose(square);
                HUFFLOW_UNROLL for (unsigned c = 0; c < Columns; ++c) {
                    if (c <= Columns / 2 || c < used) Isa::store(columns[first + c] + at + i, square[c]);
                }
            }
        }
    }

    // Lanes are stored in rising order, so that each covers what the one before wrote beyond its records.
    static void untranspose(const std::uint8_t* const* columns, std::size_t at, unsigned width,
                            std::size_t count, std::uint8_t* records) {
        const bytes to_records = byte_order<false>(width);
        const unsigned used = width < Columns ? width : Columns;
        for (std::size_t i = 0; i < count; i += sizeof(bytes), records += sizeof(bytes) * width) {
            for (unsigned line = 0; line < sizeof(bytes) * width; line += 64)
                prefetch<intent::write>(records + line, 2048);
            for (unsigned done = 0; done < width; done += Columns) {
                const unsigned first = done + used > width ? width - used : done;
                bytes square[Columns];
                HUFFLOW_UNROLL for (unsigned c = 0; c < Columns; ++c) {
                    square[c] =
                        c <= Columns / 2 || c < used ? Isa::load(columns[first + c] + at + i) : bytes{};
                }
                transpose(square);
                if constexpr (cell > 1) {
                    HUFFLOW_UNROLL for (bytes& cells : square) cells = Isa::look_up(cells, to_records);
                }
                std::uint8_t* to = records + first;
                HUFFLOW_UNROLL for (unsigned lane = 0; lane < lanes; ++lane) {
                    HUFFLOW_UNROLL for (const bytes& part : square) {
                        Isa::store_lane(to, part, lane);
                        to += cell * width;
                    }
                }
            }
        }
    }

private:
    template <bool ToCells>
    HUFFLOW_INLINE static bytes byte_order(unsigned width) {
        std::uint8_t order[lane_size] = {};
        for (unsigned column = 0; cell > 1 && column < width; ++column) {
            for (unsigned record = 0; record < cell; ++record) {
                const unsigned in_records = record * width + column;
                const unsigned in_cells = column * cell + record;
                order[ToCells ? in_cells : in_records] =
                    static_cast<std::uint8_t>(ToCells ? in_records : in_cells);
            }
        }
        return Isa::load_table(order);
    }

    HUFFLOW_INLINE static void transpose(bytes (&square)[Columns]) {
        HUFFLOW_UNROLL for (unsigned round = 1; round < Columns; round *= 2) {
            bytes next[Columns];
            HUFFLOW_UNROLL for (unsigned v = 0; v < Columns / 2; ++v) {
                next[2 * v] = shuffle<cells_interleaved<cell, 0>>(square[v], square[Columns / 2 + v]);
                next[2 * v + 1] = shuffle<cells_interleaved<cell, 1>>(square[v], square[Columns / 2 + v]);
            }
            HUFFLOW_UNROLL for (unsigned v = 0; v < Columns; ++v) square[v] = next[v];
        }
    }
};

template <class Isa>
void transpose(const std::uint8_t* records, unsigned width, std::size_t count, std::uint8_t* const* columns,
               std::size_t at) {
    if (width <= 2) return transposer<Isa, 2>::transpose(records, width, count, columns, at);
    if (width <= 4) return transposer<Isa, 4>::transpose(records, width, count, columns, at);
    if (width <= 8) return transposer<Isa, 8>::transpose(records, width, count, columns, at);
    transposer<Isa, 16>::transpose(records, width, count, columns, at);
}

template <class Isa>
void untranspose(const std::uint8_t* const* columns, std::size_t at, unsigned width, std::size_t count,
                 std::uint8_t* records) {
    if (width <= 2) return transposer<Isa, 2>::untranspose(columns, at, width, count, records);
    if (width <= 4) return transposer<Isa, 4>::untranspose(columns, at, width, count, records);
    if (width <= 8) return transposer<Isa, 8>::untranspose(columns, at, width, count, records);
    transposer<Isa, 16>::untranspose(columns, at, width, count, records);
}

}  // namespace hufflow::kernels::records
