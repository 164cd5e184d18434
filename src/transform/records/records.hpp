// The records transform: an array of records, such as pixels, stereo samples or structs, is cut into fields.
// Each field has its own predictor, and each byte of its residuals becomes a plane.
#pragma once

#include "transform/records/layout.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::records {

class splitter final : public transforms::splitter {
public:
    std::optional<std::uint64_t> probe(const context& job) override;
    void split(const context& job, plane_sink& planes) override;
    void write_header(payload_writer& out, byte_span block) const override;

    /// What write_header() would write, after split().
    [[nodiscard]] std::size_t header_size(byte_span block) const;

    [[nodiscard]] unsigned width() const { return layout_.where.width; }

    /// Whether the last probe's find is so good that it is planned without a probe for a flat array.
    [[nodiscard]] bool is_decisive() const { return is_decisive_; }

private:
    layout layout_;
    base::buffer planes_memory_;
    bool is_decisive_ = false;
};

restore_function restore;

}  // namespace hufflow::transforms::records
