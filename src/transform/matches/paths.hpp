// Finds the cheapest way through a window of the block. Positions are settled in order, and each offers the
// later ones what a literal or one of its matches would cost.
#pragma once

#include "transform/matches/prices.hpp"
#include "transform/matches/tree.hpp"

namespace hufflow::transforms::matches {

/// What the next sequence's price depends on.
struct history {
    std::uint32_t run;
    std::array<std::uint32_t, kernels::matches::repeat_offsets> offsets;  ///< The latest first.

    /// 0 if the offset is not recent.
    [[nodiscard]] unsigned repeat_index_of(std::uint32_t offset) const {
        const auto* const found = std::find(offsets.data(), offsets.data() + offsets.size(), offset);
        return static_cast<unsigned>((found - offsets.data() + 1) % (kernels::matches::repeat_offsets + 1));
    }

    [[nodiscard]] history after_match(std::uint32_t offset) const {
        history next{0, {offset}};
        std::copy(offsets.begin(), offsets.end() - 1, next.offsets.begin() + 1);
        return next;
    }
};

struct path_match {
    std::uint32_t start;
    std::uint32_t length;
    std::uint32_t offset;
};

struct parse_window {
    byte_span block;
    std::uint32_t start;
    std::uint32_t end;
    history before;
    const match_lists& matches;
    /// A match this long is taken whole, and the positions inside it are passed over. At most `long_length`.
    std::uint32_t nice_length;
};

class path_finder {
public:
    /// The path's matches, in order. They last until the next call.
    std::span<const path_match> cheapest(const parse_window& job, const price_list& prices);

private:
    class search;

    /// For each position, the best arrival by a match: its cost, and that match.
    std::vector<price> costs_;
    std::vector<std::uint32_t> lengths_;
    std::vector<std::uint32_t> offsets_;
    /// For each settled position, the history after the best arrival of any kind.
    std::vector<history> histories_;
    std::vector<path_match> path_;
};

}  // namespace hufflow::transforms::matches
