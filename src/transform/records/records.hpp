// The records transform: an array of records, such as pixels, stereo samples or structs, is cut into fields.
// Each field has its own predictor, and each byte of its residuals becomes a plane.
#pragma once

#include "transform/records/layout.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::records {

class splitter final : public transforms::splitter {
public:
    std::optional<estimate> probe(const context& job) override;
    void split(const context& job, plane_sink& planes) override;
    void write_header(payload_writer& out, byte_span block) const override;

private:
    layout layout_;
    base::buffer planes_memory_;
};

restore_function restore;

}  // namespace hufflow::transforms::records
