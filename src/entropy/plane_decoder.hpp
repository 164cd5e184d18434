// The lanes and sections of a payload to the block's planes.
#pragma once

#include "base/planes.hpp"
#include "entropy/lanes.hpp"
#include "entropy/section.hpp"

#include <optional>

namespace hufflow::entropy_coding {

/// Reads the planes one after another, and holds what their sections share.
class plane_decoder final : public plane_source {
public:
    /// Reads nothing yet, since the transform's header comes first. `hash` may be null.
    plane_decoder(const kernels::kernel& kernel, payload_reader& in, std::size_t block_size,
                  kernels::running_hash* hash)
        : kernel_(kernel), in_(in), hash_(hash), sections_left_(max_sections(block_size)) {}

    byte_span read(std::span<std::uint8_t> room, std::size_t margin) override {
        return read_plane(room, margin, nullptr);
    }

    void read_block(std::span<std::uint8_t> block) override;

    /// Throws unless the lanes and the payload are used up.
    void finish();

private:
    lane_decoder& lanes() { return lanes_ ? *lanes_ : lanes_.emplace(kernel_, in_); }
    byte_span read_plane(std::span<std::uint8_t> room, std::size_t margin, kernels::running_hash* hash);
    void read_section(section_kind kind, std::span<std::uint8_t> out, kernels::running_hash* hash);

    std::optional<lane_decoder> lanes_;
    code::byte_code code_;
    const kernels::kernel& kernel_;
    payload_reader& in_;
    kernels::running_hash* hash_;
    std::size_t sections_left_;
    bool has_code_ = false;
};

}  // namespace hufflow::entropy_coding
