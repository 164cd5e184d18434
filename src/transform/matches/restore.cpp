// Reads the planes, each sized by those before it. The sums of the runs and lengths are checked as they grow,
// which bounds the planes still to come, and leaves the copy loop only the offsets to check.
#include "transform/matches/arena.hpp"
#include "transform/matches/stage.hpp"

#include <numeric>

namespace hufflow::transforms::matches {
namespace {

using namespace kernels::matches;

class plane_reader {
public:
    // A sequence has at most 4 bytes in the planes for every 3 in the block, and there is at most one long
    // value, of 4 bytes once joined, for every `long_run`.
    plane_reader(const loops& kernel, payload_reader& in, plane_source& source, std::size_t block_size,
                 base::buffer& scratch)
        : loops_(kernel),
          in_(in),
          source_(source),
          block_size_(block_size),
          room_(scratch, block_size + block_size / 2, 3 + side_planes + long_value_bytes) {}

    planes read(std::size_t sequences) {
        planes found{};
        found.sequences = sequences;
        account(0, std::uint64_t{min_length} * found.sequences);
        found.tokens = next_plane(found.sequences);

        const token_survey tokens = loops_.survey_tokens(found.tokens, found.sequences);
        account(tokens.run_fields, tokens.length_fields);
        for (unsigned i = 0; i < side_planes; ++i) found.side[i] = next_plane(tokens.plane_size[i]);

        const auto survey = [&](side_plane i) {
            return loops_.survey_extras(found.side[i], tokens.plane_size[i]);
        };
        const extra_survey runs = survey(extra_runs);
        const extra_survey lengths = survey(extra_lengths);
        account(runs.sum, lengths.sum);

        found.long_runs = long_values(runs.full + lengths.full);
        found.long_lengths = found.long_runs + runs.full;
        account(std::accumulate(found.long_runs, found.long_lengths, std::uint64_t{0}),
                std::accumulate(found.long_lengths, found.long_lengths + lengths.full, std::uint64_t{0}));

        found.literals = next_plane(block_size_ - static_cast<std::size_t>(lengths_));
        return found;
    }

private:
    void account(std::uint64_t runs, std::uint64_t lengths) {
        runs_ += runs;
        lengths_ += lengths;
        if (runs_ + lengths_ > block_size_) in_.fail("a block's sequences are longer than the block");
    }

    // The margin is cleared, so that not even a failed block can show a byte of an earlier one.
    const std::uint8_t* next_plane(std::size_t size) {
        auto* const room = room_.take<std::uint8_t>(size);
        std::fill_n(room + size, margin, 0);
        return source_.read({room, size}, margin).data();
    }

    const std::uint32_t* long_values(std::size_t count) {
        auto* const values = room_.take<std::uint32_t>(count);
        std::fill_n(values, count, 0);
        for (unsigned digit = 0; digit < long_value_bytes; ++digit) {
            const std::uint8_t* const plane = next_plane(count);
            for (std::size_t i = 0; i < count; ++i) values[i] |= std::uint32_t{plane[i]} << 8 * digit;
        }
        return values;
    }

    const loops& loops_;
    payload_reader& in_;
    plane_source& source_;
    std::size_t block_size_;
    arena room_;
    std::uint64_t runs_ = 0;
    std::uint64_t lengths_ = 0;
};

}  // namespace

void read_matches(const restore_context& job, std::size_t sequences, std::span<std::uint8_t> bytes) {
    const loops& kernel = *job.kernel.match_loops;
    const planes found =
        plane_reader(kernel, job.in, job.planes, bytes.size(), job.stage_scratch).read(sequences);
    if (!kernel.restore(found, bytes.data(), bytes.size()))
        job.in.fail("a match's offset is 0, or reaches before its block");
}

void restore(const restore_context& job, std::span<std::uint8_t> block) {
    read_matches(job, job.in.varint(), block);
}

}  // namespace hufflow::transforms::matches
