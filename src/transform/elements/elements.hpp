// The elements transform: an array of 1-, 2-, 4- or 8-byte numbers becomes a plane for each of their bytes.
#pragma once

#include "transform/elements/layout.hpp"

namespace hufflow::transforms::elements {

class splitter final : public transforms::splitter {
public:
    /// Plain bytes are one of the layouts that it weighs, so it always gives an estimate if it looks at all.
    std::optional<std::uint64_t> probe(const context& job) override;
    void split(const context& job, plane_sink& planes) override;
    void write_header(payload_writer& out, byte_span block) const override;

    /// Whether the last probe found the block best as it is.
    [[nodiscard]] bool leaves_block_alone() const { return layout_.is_none(); }
    [[nodiscard]] std::size_t head_size() const { return layout_.head_size; }

private:
    std::uint8_t* reserve_planes(std::size_t block_size);

    layout layout_;
    base::buffer planes_memory_;
};

restore_function restore;

}  // namespace hufflow::transforms::elements
