#include "transform/matches/optimal.hpp"

#include "kernels/matches/finding.hpp"

namespace hufflow::transforms::matches {
namespace {

using namespace kernels::matches;

constexpr std::uint32_t parse_window_size = 16384;
/// The first window starts from guessed prices.
constexpr unsigned extra_first_passes = 2;

/// Returns the history after the window.
history count_path(const parse_window& job, std::span<const path_match> path, tally& seen) {
    history now = job.before;
    std::uint32_t at = job.start;
    const auto pass_literals = [&](std::uint32_t end) {
        seen.add_literals(job.block.subspan(at, end - at));
        now.run += end - at;
    };
    for (const path_match& next : path) {
        pass_literals(next.start);
        seen.add_sequence(now.run, next.length,
                          offset_code::of(next.offset, now.repeat_index_of(next.offset)));
        now = now.after_match(next.offset);
        at = next.start + next.length;
    }
    pass_literals(job.end);
    return now;
}

/// Lists matches, and joins those that the end of a window cut in two.
class joining_writer {
public:
    joining_writer(const std::uint8_t* block, sequence_ends& out) : out_(block, out) {}

    void add(const path_match& next) {
        if (next.start == held_.start + held_.length && next.offset == held_.offset) {
            held_.length += next.length;
        } else {
            release();
            held_ = next;
        }
    }

    void finish(std::size_t block_size) {
        release();
        out_.finish(block_size);
    }

private:
    void release() {
        if (held_.length != 0) out_.add(held_.start, held_.length, held_.offset);
    }

    sequence_writer<word_steps> out_;
    path_match held_{};
};

}  // namespace

void optimal_parser::find(const search& job, const effort& level, sequence_ends& out) {
    match_tree tree(job, level.depth, level.nice_length, tree_memory_);
    joining_writer writer(job.block, out);
    parse_window next{{job.block, job.size}, 0, 0, {}, matches_, level.nice_length};
    next.before.offsets.fill(first_offset);
    tally settled;
    tally latest;
    latest.add_literals(next.block.first(std::min(job.size, parse_window_size)));

    for (; next.start < job.size; next.start = next.end) {
        next.end = std::min(next.start + parse_window_size, job.size);
        tree.list_until(next.end, matches_);
        std::span<const path_match> path;
        history after{};
        for (unsigned left = level.passes + (next.start == 0 ? extra_first_passes : 0); left != 0; --left) {
            path = paths_.cheapest(next, price_list(latest));
            latest = settled;
            after = count_path(next, path, latest);
        }
        for (const path_match& found : path) writer.add(found);
        next.before = after;
        settled = latest;
        settled.fade();
    }
    writer.finish(job.size);
}

}  // namespace hufflow::transforms::matches
