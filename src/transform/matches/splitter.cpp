#include "transform/matches/matches.hpp"

namespace hufflow::transforms::matches {
namespace {

/// Errs low. The survey's windows are few, and tell least where about half of the block repeats.
std::uint64_t less_saving(std::uint64_t bits, std::uint64_t saving) {
    const std::uint64_t doubt = saving * (whole - saving) / (2 * whole);
    return bits * (whole - saving - doubt) / whole;
}

}  // namespace

std::optional<estimate> splitter::probe(const context& job) {
    if (job.block.size() < min_parsed_size) return std::nullopt;
    forecast_ = probe_sample(job, parser_, sequences_);
    traits_ = {
        .literal_price = forecast_.prices.literal,
        .seems_bare = forecast_.covered < whole / 16,
        .keeps_offsets = is_mostly_matches() && 8 * sequences_.repeated_offsets() > 7 * sequences_.size()};
    surveyed_.reset();
    if (job.block.size() <= sample_size && sequences_.size() == 0) return std::nullopt;

    // Less than this is the sample's noise, and no reason to search before the quicker transforms are
    // planned.
    constexpr std::uint64_t least_promise = 40;
    const bool is_promising = forecast_.bits < forecast_.plain_bits - forecast_.plain_bits / least_promise;
    // Any amount may repeat beyond the sample's sight.
    return estimate{.low = 0, .high = is_promising ? forecast_.bits : 8 * std::uint64_t{job.block.size()}};
}

std::uint64_t splitter::look_closer(const context& job, estimate /*probed*/) {
    if (job.block.size() <= sample_size) return forecast_.low_bits * 3 / 4;
    const repeats& found = survey(job);
    // Passages that recur add to what the sample met, unless it was mostly matches, and so may have met them.
    std::uint64_t low_bits =
        std::min(less_saving(forecast_.plain_bits, found.by_long),
                 less_saving(forecast_.low_bits, is_mostly_matches() ? 0 : found.by_long));
    // Where short matches abound, only a finder that weighs them gains much beyond what the sample showed.
    // The exception is a pool of values, whose first uses fill much of a sample and little of the block.
    const bool is_all_repeats = found.by_all >= whole - whole / 6;
    if (job.level.matching.parse != strategy::greedy) {
        low_bits = std::min(low_bits, less_saving(forecast_.plain_bits, found.by_all));
    } else if (!is_mostly_matches() || is_all_repeats) {
        low_bits = std::min(low_bits, forecast_.plain_bits * (whole - found.by_all) / whole);
    }
    // With next to no matches it would be plain bytes again, whose true size only their own plan shows.
    const bool is_plain =
        low_bits * 100 > forecast_.plain_bits * (100 - job.level.matching.min_saving_percent);
    const std::uint64_t out_of_reach = 16 * std::uint64_t{job.block.size()};
    return is_plain ? out_of_reach : low_bits;
}

void splitter::split(const context& job, plane_sink& planes) {
    if (job.block.size() < min_parsed_size) sequences_.take_as_literals(job.block);
    if (job.block.size() > sample_size) {
        // A sample of text tells enough. Dearer bytes may be a pool of values too short for the usual finder.
        if (!is_mostly_matches() || forecast_.prices.plain > highest_price_of_prose) survey(job);
        parser_.parse(job.kernel, job.block, traits_, job.level.matching, sequences_);
    }
    sequences_.pack(*job.kernel.match_loops, planes);
}

bool splitter::is_mostly_matches() const {
    return forecast_.covered >= whole / 2;
}

const repeats& splitter::survey(const context& job) {
    if (surveyed_) return *surveyed_;
    const unsigned shortest =
        usual_shortest(job.level.matching.parse, job.block.size(), traits_.literal_price);
    const repeats& found = surveyed_.emplace(survey_repeats(job, forecast_.prices, shortest));
    traits_.value_size = found.value_size;
    traits_.has_hidden_repeats = found.by_all > forecast_.covered + whole / 16;
    return found;
}

void splitter::write_header(payload_writer& out, byte_span /*block*/) const {
    out.varint(sequences_.size());
}

}  // namespace hufflow::transforms::matches
