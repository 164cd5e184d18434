// Lists the matches at every position, for the optimal parse. The strings that share a hash form a binary
// search tree with the newest at the root, as in LZMA's finder. One walk both searches a tree and makes the
// new string its root.
#pragma once

#include "base/buffer.hpp"
#include "kernels/matches/loops.hpp"

#include <span>
#include <vector>

namespace hufflow::transforms::matches {

struct match {
    std::uint32_t length;
    std::uint32_t offset;
};

/// The matches at each position of a window of the block. At a position, each is longer than the one before.
struct match_lists {
    std::vector<match> all;
    std::vector<std::uint32_t> bounds;

    [[nodiscard]] std::span<const match> at(std::size_t index) const {
        return {all.data() + bounds[index], all.data() + bounds[index + 1]};
    }
};

class match_tree {
public:
    /// Strings are compared up to `nice_length`, and a walk visits at most `depth`, which keeps the time
    /// linear.
    match_tree(const kernels::matches::search& job, unsigned depth, unsigned nice_length,
               base::buffer& memory);

    /// Lists the positions from where the last call ended up to `end`. Their matches may reach past it.
    void list_until(std::uint32_t end, match_lists& out);

private:
    struct children {
        std::uint32_t lesser;
        std::uint32_t greater;
    };

    void list_position(std::vector<match>& out);
    [[nodiscard]] std::uint32_t& root_of(std::uint32_t at) const;
    std::uint32_t list_nearest(std::vector<match>& out);
    void walk(std::uint32_t longest, std::vector<match>& out);

    kernels::matches::search job_;
    unsigned depth_;
    unsigned nice_length_;
    unsigned nearest_bits_;
    std::uint32_t* nearest_;  ///< The latest position for each hash of three bytes.
    children* nodes_;         ///< By position. Position 0 is in no tree, and stands for none.
    std::uint32_t at_ = 0;
    match covering_{};  ///< What is left, from `at_` on, of a match that was long enough.
};

}  // namespace hufflow::transforms::matches
