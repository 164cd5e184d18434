#include "block/chooser.hpp"

namespace hufflow::block {

/// Plans one block in any way that is asked.
class chooser::trial {
public:
    trial(const transforms::request& job, const effort& level, entropy::plane_encoder& planes)
        : job_(job), level_(level), planes_(planes) {}

    /// Returns the expected size.
    std::size_t plan(const candidate& next) const {
        const bool is_matches = next.kind == transform_kind::matches;
        planes_.use_plan(is_matches ? 1 : 0);
        planes_.reset(job_.kernel, job_.block.size(), is_matches ? level_.coding_sequences : level_.coding);
        next.splitter != nullptr ? next.splitter->split(job_, planes_) : planes_.add(job_.block);
        return planes_.expected_size();
    }

private:
    const transforms::request& job_;
    const effort& level_;
    entropy::plane_encoder& planes_;
};

candidate chooser::plan_best(const kernels::kernel& kernel, byte_span block, const settings& how,
                             entropy::plane_encoder& planes) {
    const effort& level = effort_at(how.level);
    const transforms::request job{kernel, block, how.given, level.transforming, scratch_};
    const trial attempt(job, level, planes);

    candidate numeric = probe_numeric(job);
    const bool may_match = how.level >= first_level_with_matches && !how.huffman_only;
    const auto matches_bits = may_match ? matches_.probe(job) : std::nullopt;
    // A search must promise a fortieth, or its time is better saved.
    if (!matches_bits || *matches_bits >= numeric.bits - numeric.bits / 40) {
        plan_numeric(attempt, numeric, how);
        return numeric;
    }

    const candidate matches{transform_kind::matches, &matches_, *matches_bits};
    const std::size_t matches_size = attempt.plan(matches);
    if (!level.verifies_transform && clearly_wins(matches_size, numeric, block.size())) return matches;

    // Matches are slower to decode, so they must save something.
    if (plan_numeric(attempt, numeric, how) <= matches_size + matches_size / 256) return numeric;
    planes.use_plan(1);
    return matches;
}

candidate chooser::probe_numeric(const transforms::request& job) {
    const std::uint64_t bits = elements_.probe(job).value_or(8 * job.block.size());
    if (elements_.leaves_block_alone()) return {.bits = bits};
    return {transform_kind::elements, &elements_, bits};
}

std::size_t chooser::plan_numeric(const trial& block, candidate& best, const settings& how) const {
    const bool is_detected = best.kind == transform_kind::elements && how.given.element_size == 0;
    if (is_detected && effort_at(how.level).verifies_transform) {
        const std::size_t untransformed_size = block.plan({});
        const std::size_t size = block.plan(best) + elements_.head_size();
        if (size < untransformed_size) return size;
        best = {};
    }
    return block.plan(best);
}

// The rival's estimate knows nothing of the runs and the changes of table that its plan would find. Long
// matches may be such runs, and new tables seldom save three tenths. A short block has no estimate.
bool chooser::clearly_wins(std::size_t matches_size, const candidate& rival, std::size_t block_size) const {
    if (block_size < 1024) return false;
    const std::uint64_t least_bits = rival.bits * (block_size - matches_.long_match_bytes()) / block_size;
    return 8 * std::uint64_t{matches_size} * 10 < least_bits * 7;
}

}  // namespace hufflow::block
