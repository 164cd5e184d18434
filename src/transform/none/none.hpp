// No transform: the block is its own plane.
#pragma once

#include "transform/transform.hpp"

namespace hufflow::transforms::none {

class splitter final : public transforms::splitter {
public:
    std::optional<std::uint64_t> probe(const context& job) override { return 8 * job.block.size(); }
    void split(const context& job, plane_sink& planes) override { planes.add(job.block); }
    void write_header(payload_writer& /*out*/, byte_span /*block*/) const override {}
};

inline void restore(const restore_context& job, std::span<std::uint8_t> block) {
    job.planes.read_block(block);
}

}  // namespace hufflow::transforms::none
