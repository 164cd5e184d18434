#include "block/chooser.hpp"

#include "block/transform_table.hpp"
#include "transform/elements/rivalry.hpp"

namespace hufflow::block {
namespace {

const transform_row& row_of(transform_kind kind) {
    return all_transforms.rows[static_cast<std::size_t>(kind)];
}

/// A search must promise a fortieth, or its time is better saved.
bool promises_more(std::uint64_t matches_bits, std::uint64_t rival_bits) {
    return matches_bits < rival_bits - rival_bits / 40;
}

/// Whether a plan came out so much larger than its estimate that the sample must have misled.
bool disappoints(std::size_t size, const candidate& planned) {
    constexpr std::size_t lanes_size = 320;  // which estimates leave out
    return size > planned.bits / 8 + planned.bits / 32 + lanes_size;
}

/// Whole records may repeat at distances that the probe's sample is too small to show. So matches get a try
/// if the probe saw little but repeats, and these are long enough to beat records that cost under a bit a
/// byte.
bool repeats_at_length(const transforms::context& job, std::uint64_t matches_bits) {
    using namespace transforms::matches;
    return matches_bits < job.block.size() && (job.block.size() <= sample_size || has_long_repeats(job));
}

/// They also get one if it saw many, and came within sight of a rival that is in doubt.
bool is_within_sight(std::uint64_t matches_bits, std::size_t doubted_size, std::size_t block_size) {
    return matches_bits <
           std::clamp<std::uint64_t>(20 * std::uint64_t{doubted_size}, block_size, 4 * block_size);
}

}  // namespace

/// Plans one block in any way that is asked.
class chooser::trial {
public:
    trial(const transforms::context& job, const effort& level, entropy_coding::plane_encoder& planes)
        : job_(job), level_(level), planes_(planes) {}

    [[nodiscard]] const transforms::context& job() const { return job_; }
    [[nodiscard]] bool verifies() const { return level_.verifies_transform; }

    /// Returns the expected size.
    std::size_t plan(const candidate& next) const {
        planes_.use_plan(plan_for(next));
        planes_.reset(job_.kernel, job_.block.size(), level_.*row_of(next.kind).coding);
        next.splitter != nullptr ? next.splitter->split(job_, planes_) : planes_.add(job_.block);
        return planes_.expected_size();
    }

    /// Matches are slower to decode, so they must save something. A plan from a thin sample may be out by
    /// more.
    [[nodiscard]] bool matches_beat(std::size_t matches_size, std::size_t rival_size) const {
        const std::size_t parts = level_.coding_sequences.sampling > 2 ? 64 : 256;
        return matches_size + matches_size / parts < rival_size;
    }

    /// Goes back to the latest plan of that candidate.
    [[nodiscard]] candidate settle_on(const candidate& winner) const {
        planes_.use_plan(plan_for(winner));
        return winner;
    }

private:
    static unsigned plan_for(const candidate& next) { return next.kind == transform_kind::matches ? 1 : 0; }

    const transforms::context& job_;
    const effort& level_;
    entropy_coding::plane_encoder& planes_;
};

candidate chooser::plan_best(const kernels::kernel& kernel, byte_span block, const settings& how,
                             entropy_coding::plane_encoder& planes) {
    const effort& level = effort_at(how.level);
    const transforms::context job{kernel, block, how.given, level.transforming, scratch_};
    const trial attempt(job, level, planes);

    const bool tries_all = how.level >= row_of(transform_kind::matches).lowest_level &&
                           how.may_use(row_of(transform_kind::matches).first_release);
    candidate numeric = probe_numeric(job, tries_all);
    const auto matches_bits = tries_all ? probe_matches(job, numeric) : std::nullopt;
    const candidate matches{transform_kind::matches, &matches_, matches_bits.value_or(0)};
    if (matches_bits && promises_more(matches.bits, numeric.bits)) {
        const std::size_t matches_size = attempt.plan(matches);
        if (!attempt.verifies() && clearly_wins(job, matches_size, numeric)) return matches;
        const bool matches_win = attempt.matches_beat(matches_size, plan_numeric(attempt, numeric));
        return attempt.settle_on(matches_win ? matches : numeric);
    }

    if (!matches_bits || numeric.kind != transform_kind::records) {
        plan_numeric(attempt, numeric);
        return numeric;
    }

    const bool repeats = repeats_at_length(job, matches.bits);  // before the plan takes the scratch memory
    const std::size_t size = plan_numeric(attempt, numeric);
    const bool is_in_doubt = attempt.verifies() || disappoints(size, numeric);
    if (!repeats && !(is_in_doubt && is_within_sight(matches.bits, size, block.size()))) return numeric;
    return attempt.settle_on(attempt.matches_beat(attempt.plan(matches), size) ? matches : numeric);
}

candidate chooser::probe_numeric(const transforms::context& job, bool may_be_records) {
    const auto bits = may_be_records ? records_.probe(job) : std::nullopt;
    const candidate records{transform_kind::records, &records_, bits.value_or(0)};
    if (bits && records_.is_decisive()) return records;

    // Records are slower both ways, so they must save a 32nd.
    const candidate elements = probe_elements(job);
    return bits && records.bits < elements.bits - elements.bits / 32 ? records : elements;
}

std::optional<std::uint64_t> chooser::probe_matches(const transforms::context& job, const candidate& rival) {
    const auto bits = matches_.probe(job);
    return bits && promises_more(*bits, rival.bits) ? bits : matches_.probe_further(job);
}

candidate chooser::probe_elements(const transforms::context& job) {
    const std::uint64_t bits = elements_.probe(job).value_or(8 * job.block.size());
    if (elements_.leaves_block_alone()) return {.bits = bits};
    return {transform_kind::elements, &elements_, bits};
}

std::size_t chooser::plan_numeric(const trial& block, candidate& best) {
    if (best.kind != transform_kind::records) return plan_elements(block, best);

    const transforms::context& job = block.job();
    std::size_t size = block.plan(best);
    size += records_.header_size(job.block);  // which the plan has just settled
    const std::size_t block_size = job.block.size();
    const bool is_poor = size >= block_size || (size > block_size / 8 && disappoints(size, best));
    const bool is_in_doubt = is_poor || block.verifies() ||
                             transforms::elements::may_rival_records(job.kernel, job.block, records_.width(),
                                                                     8 * std::uint64_t{size});
    if (!is_in_doubt) return size;

    // The two share their scratch memory, so records must be split again if they stay. That must pay.
    const std::size_t least_saving = block.verifies() ? 0 : size / 64;
    candidate elements = probe_elements(job);
    if (const std::size_t elements_size = plan_elements(block, elements);
        elements_size <= size + least_saving) {
        best = elements;
        return elements_size;
    }
    block.plan(best);
    return size;
}

std::size_t chooser::plan_elements(const trial& block, candidate& best) const {
    const bool is_detected =
        best.kind == transform_kind::elements && block.job().given.flat_element_size() == 0;
    if (is_detected && block.verifies()) {
        const std::size_t untransformed_size = block.plan({});
        const std::size_t size = block.plan(best) + elements_.head_size();
        if (size < untransformed_size) return size;
        best = {};
    }
    return block.plan(best);
}

// The rival's estimate knows nothing of the runs and the changes of table that its plan would find. Long
// matches may be such runs. New tables seldom save three tenths, and where they do, short stretches of the
// block show it.
bool chooser::clearly_wins(const transforms::context& job, std::size_t matches_size,
                           const candidate& rival) const {
    const std::size_t block_size = job.block.size();
    if (block_size < 1024) return false;
    const std::uint64_t least_bits = std::min(rival.bits * 7 / 10, matches_.local_plain_bits(job) * 17 / 20);
    return 8 * std::uint64_t{matches_size} <
           least_bits * (block_size - matches_.long_match_bytes()) / block_size;
}

}  // namespace hufflow::block
