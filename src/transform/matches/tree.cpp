#include "transform/matches/tree.hpp"

#include "kernels/matches/finding.hpp"
#include "transform/matches/arena.hpp"

#include <utility>

namespace hufflow::transforms::matches {

using namespace kernels::matches;

match_tree::match_tree(const search& job, unsigned depth, unsigned nice_length, base::buffer& memory)
    : job_(job), depth_(depth), nice_length_(nice_length), nearest_bits_(std::min(job.table_bits, 15U)) {
    const std::size_t slots = std::size_t{1} << nearest_bits_;
    arena room(memory, slots * sizeof *nearest_ + job.size * sizeof *nodes_, 2);
    nearest_ = room.take<std::uint32_t>(slots);
    nodes_ = room.take<children>(job.size);
    std::fill_n(nearest_, slots, 0);
}

void match_tree::list_until(std::uint32_t end, match_lists& out) {
    out.all.clear();
    out.all.reserve(std::size_t{end - at_} * (depth_ + 1));
    out.bounds.reserve(end - at_ + 1);
    out.bounds.assign(1, 0);
    for (; at_ < end; ++at_) {
        if (at_ != 0 && at_ + search_margin < job_.size) list_position(out.all);
        out.bounds.push_back(static_cast<std::uint32_t>(out.all.size()));
    }
}

void match_tree::list_position(std::vector<match>& out) {
    // The strings inside a long match are in the trees already, but for those that run over its end.
    if (covering_.length > nice_length_ / 2) {
        out.push_back(covering_);
        --covering_.length;
        return;
    }
    __builtin_prefetch(&root_of(at_ + 4));
    const std::size_t listed = out.size();
    walk(list_nearest(out), out);
    if (out.size() == listed || out.back().length < nice_length_) return;

    match& longest = out.back();
    const std::uint8_t* const rest = job_.block + at_ + longest.length;
    longest.length += same_until<word_steps>(rest, rest - longest.offset, job_.block + job_.size);
    covering_ = {longest.length - 1, longest.offset};
}

std::uint32_t& match_tree::root_of(std::uint32_t at) const {
    return job_.table[prefix_hash(job_.shortest)(job_.block + at) >> (64 - job_.table_bits)];
}

/// Returns the length that the next match must pass.
std::uint32_t match_tree::list_nearest(std::vector<match>& out) {
    const std::uint8_t* const here = job_.block + at_;
    const std::uint32_t earlier =
        std::exchange(nearest_[prefix_hash(min_length)(here) >> (64 - nearest_bits_)], at_);
    const std::uint32_t length = word_steps::same_after(here, job_.block + earlier);
    if (length < min_length) return min_length - 1;
    out.push_back({length, at_ - earlier});
    return length;
}

// Each string met goes to the lesser or the greater side of the new root. Those still to come lie between the
// last of each side, so they share with the new string as much as both of these do.
void match_tree::walk(std::uint32_t longest, std::vector<match>& out) {
    const std::uint8_t* const here = job_.block + at_;
    const std::uint32_t limit = std::min(nice_length_, job_.size - at_);
    std::uint32_t* lesser_link = &nodes_[at_].lesser;
    std::uint32_t* greater_link = &nodes_[at_].greater;
    std::uint32_t lesser_length = 0;
    std::uint32_t greater_length = 0;

    std::uint32_t next = std::exchange(root_of(at_), at_);
    for (unsigned visits = 0; next != 0 && visits < depth_; ++visits) {
        children& node = nodes_[next];
        __builtin_prefetch(&node);
        const std::uint8_t* const there = job_.block + next;
        std::uint32_t length = std::min(lesser_length, greater_length);
        length += same_until<word_steps>(here + length, there + length, here + limit);
        if (length > longest) {
            out.push_back({length, at_ - next});
            longest = length;
        }
        if (length == limit) {  // The new string takes this one's place.
            *lesser_link = node.lesser;
            *greater_link = node.greater;
            return;
        }
        if (there[length] < here[length]) {
            *std::exchange(lesser_link, &node.greater) = next;
            lesser_length = length;
            next = node.greater;
        } else {
            *std::exchange(greater_link, &node.lesser) = next;
            greater_length = length;
            next = node.lesser;
        }
    }
    *lesser_link = *greater_link = 0;
}

}  // namespace hufflow::transforms::matches
