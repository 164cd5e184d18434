// No transform: the block is its own plane.
#pragma once

#include "transform/transform.hpp"

namespace hufflow::transforms::none {

class splitter final : public transforms::splitter {
public:
    /// Takes no time, and promises nothing. It applies unless the caller has named an element size.
    std::optional<estimate> probe(const context& job) override;
    std::uint64_t look_closer(const context& job, estimate probed) override;
    void split(const context& job, plane_sink& planes) override { planes.add(job.block); }
    void write_header(payload_writer& /*out*/, byte_span /*block*/) const override {}
};

inline void restore(const restore_context& job, std::span<std::uint8_t> block) {
    job.planes.read_block(block);
}

}  // namespace hufflow::transforms::none
