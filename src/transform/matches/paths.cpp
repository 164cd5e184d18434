#include "transform/matches/paths.hpp"

#include "kernels/matches/finding.hpp"

#include <limits>

namespace hufflow::transforms::matches {

using namespace kernels::matches;

class path_finder::search {
public:
    search(path_finder& memory, const parse_window& job, const price_list& prices)
        : job_(job),
          prices_(prices),
          bytes_(job.block.data() + job.start),
          size_(job.end - job.start),
          costs_(memory.costs_.data()),
          lengths_(memory.lengths_.data()),
          offsets_(memory.offsets_.data()),
          histories_(memory.histories_.data()) {}

    void run() {
        histories_[0] = job_.before;
        while (at_ < size_) {
            const std::uint32_t longest = may_start_match() ? offer_matches() : 0;
            longest >= job_.nice_length ? arrive_by_match(at_ + longest) : step();
        }
    }

private:
    [[nodiscard]] bool may_start_match() const {
        return job_.start + at_ != 0 && job_.start + at_ + search_margin < job_.block.size();
    }

    /// Settles the next position.
    void step() {
        const history& now = histories_[at_];
        cost_ += prices_.of_literal(bytes_[at_]) + prices_.of_run(now.run + 1) - prices_.of_run(now.run);
        if (costs_[at_ + 1] <= cost_) return arrive_by_match(at_ + 1);
        histories_[++at_] = {now.run + 1, now.offsets};
    }

    void arrive_by_match(std::uint32_t position) {
        at_ = position;
        cost_ = costs_[position];
        histories_[position] = histories_[position - lengths_[position]].after_match(offsets_[position]);
    }

    /// Returns the longest length. Each length is offered with the first match that reaches it, as that
    /// nearly always has the cheapest offset.
    std::uint32_t offer_matches() {
        const history& now = histories_[at_];
        const std::uint8_t* const here = bytes_ + at_;
        std::uint32_t longest = min_length - 1;
        for (unsigned repeat_index = 1; repeat_index <= repeat_offsets; ++repeat_index) {
            const std::uint32_t offset = now.offsets[repeat_index - 1];
            if ((four_at(here) ^ four_at(here - offset)) << 8 != 0) continue;
            const std::uint32_t length = same_until<word_steps>(here, here - offset, bytes_ + size_);
            longest = offer({length, offset}, repeat_index, longest);
        }
        for (const match found : job_.matches.at(at_))
            longest = offer({std::min(found.length, size_ - at_), found.offset}, 0, longest);
        return longest;
    }

    /// Offers the lengths above `offered`, and returns the longest so far.
    std::uint32_t offer(match found, unsigned repeat_index, std::uint32_t offered) {
        if (found.length <= offered) return offered;
        const auto code = offset_code::of(found.offset, repeat_index);
        const price start = cost_ + prices_.of_offset(code) + prices_.of_run(0);
        const price* const by_length = prices_.of_lengths(histories_[at_].run, code);
        price* const costs = costs_ + at_;
        const bool is_whole = found.length >= job_.nice_length;
        for (std::uint32_t length = is_whole ? found.length : offered + 1; length <= found.length; ++length) {
            const price cost = start + by_length[std::min(length, long_length)];
            if (cost >= costs[length]) continue;
            costs[length] = cost;
            lengths_[at_ + length] = length;
            offsets_[at_ + length] = found.offset;
        }
        return found.length;
    }

    const parse_window& job_;
    const price_list& prices_;
    const std::uint8_t* bytes_;
    std::uint32_t size_;
    price* costs_;
    std::uint32_t* lengths_;
    std::uint32_t* offsets_;
    history* histories_;
    std::uint32_t at_ = 0;
    price cost_ = 0;  ///< Of the best arrival at `at_`.
};

std::span<const path_match> path_finder::cheapest(const parse_window& job, const price_list& prices) {
    const std::uint32_t size = job.end - job.start;
    costs_.assign(size + 1, std::numeric_limits<price>::max());
    lengths_.resize(size + 1);
    offsets_.resize(size + 1);
    histories_.resize(size + 1);
    search(*this, job, prices).run();

    path_.clear();
    path_.reserve(size / min_length);
    for (std::uint32_t at = size; histories_[at].run < at;) {
        const std::uint32_t end = at - histories_[at].run;
        at = end - lengths_[end];
        path_.push_back({job.start + at, lengths_[end], offsets_[end]});
    }
    std::ranges::reverse(path_);
    return path_;
}

}  // namespace hufflow::transforms::matches
