#include "transform/matches/matches.hpp"
#include "transform/matches/probe.hpp"

namespace hufflow::transforms::matches {

std::optional<std::uint64_t> splitter::probe(const request& job) {
    if (job.block.size() < min_parsed_size) return std::nullopt;
    const forecast expected = probe_block(job, parser_, sequences_);
    literal_price_ = expected.literal_price;
    if (expected.bits >= expected.plain_bits) return std::nullopt;
    local_plain_bits_ = job.block.size() > sample_size ? local_bits(job) : expected.plain_bits;
    return expected.bits;
}

void splitter::split(const request& job, plane_sink& planes) {
    if (job.block.size() > sample_size)
        parser_.parse(job.kernel, job.block, literal_price_, job.level.matching, sequences_);
    sequences_.pack(*job.kernel.match_loops, planes);
}

void splitter::write_header(payload_writer& out, byte_span /*block*/) const {
    out.varint(sequences_.size());
}

}  // namespace hufflow::transforms::matches
