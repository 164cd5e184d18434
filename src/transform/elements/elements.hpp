// The elements transform: an array of 1-, 2-, 4- or 8-byte numbers becomes a plane for each of their bytes.
#pragma once

#include "transform/elements/layout.hpp"

namespace hufflow::transforms::elements {

class splitter final : public transforms::splitter {
public:
    /// It applies where some layout is clearly better than plain bytes, or the caller has named an element
    /// size.
    std::optional<estimate> probe(const context& job) override;
    std::uint64_t look_closer(const context& job, estimate probed) override;
    void split(const context& job, plane_sink& planes) override;
    void write_header(payload_writer& out, byte_span block) const override;

private:
    std::uint8_t* reserve_planes(std::size_t block_size);

    layout layout_;
    base::buffer planes_memory_;
};

restore_function restore;

}  // namespace hufflow::transforms::elements
