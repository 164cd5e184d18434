#include "transform/matches/matches.hpp"

namespace hufflow::transforms::matches {

std::optional<std::uint64_t> splitter::probe(const context& job) {
    forecast_ = job.block.size() < min_parsed_size ? forecast{} : probe_sample(job, parser_, sequences_);
    return estimate();
}

std::optional<std::uint64_t> splitter::probe_further(const context& job) {
    // Under a bit for each byte is promise enough.
    if (job.block.size() > sample_size && forecast_.bits >= job.block.size())
        forecast_.bits = bits_with_distant_repeats(job, forecast_);
    return estimate();
}

std::optional<std::uint64_t> splitter::estimate() const {
    if (forecast_.bits >= forecast_.plain_bits) return std::nullopt;
    return forecast_.bits;
}

std::uint64_t splitter::local_plain_bits(const context& job) const {
    return job.block.size() > sample_size ? local_bits(job) : forecast_.plain_bits;
}

void splitter::split(const context& job, plane_sink& planes) {
    if (job.block.size() < min_parsed_size) sequences_.take_as_literals(job.block);
    if (job.block.size() > sample_size)
        parser_.parse(job.kernel, job.block, forecast_.literal_price, job.level.matching, sequences_);
    sequences_.pack(*job.kernel.match_loops, planes);
}

void splitter::write_header(payload_writer& out, byte_span /*block*/) const {
    out.varint(sequences_.size());
}

}  // namespace hufflow::transforms::matches
