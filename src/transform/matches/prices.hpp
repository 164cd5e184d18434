// What literals and sequences would cost, going by how often their bytes occurred in the parse so far.
#pragma once

#include "base/planes.hpp"
#include "kernels/matches/loops.hpp"

#include <algorithm>
#include <array>

namespace hufflow::transforms::matches {

/// In 32nds of a bit.
using price = std::int32_t;

/// The bytes that stand for an offset.
struct offset_code {
    unsigned size;
    std::uint32_t value;

    /// `repeat_index` is 0 for an offset that is not recent.
    static offset_code of(std::uint32_t offset, unsigned repeat_index) {
        using namespace kernels::matches;
        if (repeat_index != 0) return {repeat_index == 1 ? 0U : 1U, byte_plus_repeat_index - repeat_index};
        return {offset <= max_byte_offset ? 1U : offset <= UINT16_MAX ? 2U : 3U, offset};
    }
};

/// A value for each byte of each plane: the side planes, and then these two.
template <class Value>
using by_plane = std::array<std::array<Value, 256>, kernels::matches::side_planes + 2>;
inline constexpr unsigned token_plane = kernels::matches::side_planes;
inline constexpr unsigned literal_plane = token_plane + 1;

/// Calls `visit(plane, byte)` for each byte of the code.
template <class Visit>
void for_each_byte(offset_code code, Visit visit) {
    using namespace kernels::matches;
    if (code.size == 0) return;
    visit(code.size == 1 ? only_bytes : low_bytes, code.value & 0xFF);
    if (code.size >= 2) visit(code.size == 2 ? high_of_two : middle_of_three, code.value >> 8 & 0xFF);
    if (code.size == 3) visit(high_of_three, code.value >> 16);
}

/// The bits of a token that are not the length's.
inline unsigned token_without_length(std::uint32_t run, offset_code code) {
    using namespace kernels::matches;
    return std::min(run, full_run_field) | code.size << offset_size_shift;
}

class tally {
public:
    void add_literals(byte_span literals);
    void add_sequence(std::uint32_t run, std::uint32_t length, offset_code code);
    /// Makes what was counted so far weigh less than what follows.
    void fade();

    [[nodiscard]] const by_plane<std::uint32_t>& counts() const { return counts_; }

private:
    by_plane<std::uint32_t> counts_{};
};

// A run's share of its token is charged as the run grows, so that paths in the middle of runs compare fairly.
class price_list {
public:
    explicit price_list(const tally& seen);

    [[nodiscard]] price of_literal(std::uint8_t byte) const { return of_[literal_plane][byte]; }

    [[nodiscard]] price of_run(std::uint32_t run) const {
        return runs_[std::min(run, kernels::matches::long_run)];
    }

    [[nodiscard]] price of_offset(offset_code code) const {
        price sum = 0;
        for_each_byte(code, [&](unsigned plane, std::uint32_t byte) { sum += of_[plane][byte]; });
        return sum;
    }

    /// The rest of a sequence's price, by its length up to `long_length`.
    [[nodiscard]] const price* of_lengths(std::uint32_t run, offset_code code) const {
        return lengths_[std::min(run, kernels::matches::full_run_field)][code.size].data();
    }

private:
    [[nodiscard]] price of_extra(unsigned plane, std::uint32_t value, std::uint32_t full_field) const;

    by_plane<price> of_{};
    std::array<price, kernels::matches::long_run + 1> runs_{};
    std::array<std::array<std::array<price, kernels::matches::long_length + 1>, 4>, 4> lengths_{};
};

}  // namespace hufflow::transforms::matches
