#include "block/block.hpp"
#include "block/detect.hpp"
#include "block/lanes.hpp"
#include "block/plan.hpp"

#include <optional>
#include <utility>

namespace hufflow::block {

class encoder::workspace {
public:
    /// The payload's size, or at least the block's if coding does not make it smaller.
    std::size_t encode(const kernels::kernel& kernel, byte_span block, const params& settings) {
        block_ = block;
        transform_ = plan_best(kernel, block, settings);
        if (expected_size() >= block.size()) return block.size();
        fill_lanes(kernel, block.size());
        return write({});
    }

    /// Returns the payload's size, whether it fits or not.
    std::size_t write(std::span<std::uint8_t> payload) const {
        payload_writer out(payload);
        write_transform(out, transform_, block_);
        lanes_->write(out);
        write_sections(out);
        return out.size();
    }

private:
    transform plan_best(const kernels::kernel& kernel, byte_span block, const params& settings) {
        const effort& level = effort_at(settings.level);
        const bool detects =
            settings.element_size == 0 ? level.detection_sample != 0 : settings.element_size > 1;
        transform chosen;
        if (detects) {
            const std::size_t sample_size =
                std::max(level.detection_sample, effort_at(default_level).detection_sample);
            planes_.reserve(plane_scratch_size(block.size()));  // now, whatever this block turns out to hold
            chosen = detect_transform(kernel, block, settings.element_size, sample_size, planes_);
        }
        if (chosen.is_none() || settings.element_size != 0 || !level.verifies_transform) {
            return plan(kernel, block, chosen, level);
        }
        plan(kernel, block, {}, level);
        const std::size_t untransformed_size = expected_size();
        plan(kernel, block, chosen, level);
        return expected_size() + chosen.head_size < untransformed_size ? chosen
                                                                       : plan(kernel, block, {}, level);
    }

    transform plan(const kernels::kernel& kernel, byte_span block, const transform& chosen,
                   const effort& level) {
        plan_.reset(block.size(), level);
        const std::size_t plane_size = chosen.plane_size(block.size());
        if (chosen.is_none()) {
            plan_.add_plane(kernel, block, level);
        } else if (plane_size != 0) {
            std::array<std::uint8_t*, kernels::max_planes> planes{};
            for (unsigned i = 0; i < chosen.format.element_size; ++i) {
                planes[i] = reinterpret_cast<std::uint8_t*>(planes_.data()) + i * plane_stride(plane_size);
            }
            kernel.split(chosen.format, block.data() + chosen.head_size, plane_size, planes.data());
            for (unsigned i = 0; i < chosen.format.element_size; ++i) {
                plan_.add_plane(kernel, {planes[i], plane_size}, level);
            }
        }
        return chosen;
    }

    [[nodiscard]] std::size_t expected_size() const {
        return plan_.expected_size() + lane_overhead(lanes_for(plan_.huffman_bytes()));
    }

    void fill_lanes(const kernels::kernel& kernel, std::size_t block_size) {
        const unsigned lane_count = lanes_for(plan_.huffman_bytes());
        // Only a plane's last section can end in a partial row.
        const std::size_t max_rows =
            lane_count == 0 ? 0 : plan_.huffman_bytes() / lane_count + kernels::max_planes;
        streams_.reserve(block_size / 2 * 3);
        lane_encoder& lanes = lanes_.emplace(kernel, lane_count, max_rows, streams_);

        code::byte_code code;
        const planned_table* assigned = nullptr;
        for (std::size_t i = plan_.sections().size(); i-- > 0;) {
            const planned_section& section = plan_.sections()[i];
            if (section.kind < section_kind::huffman) continue;
            const planned_table& table = plan_.tables()[section.table];
            if (std::exchange(assigned, &table) != &table) kernel.assign_code(table.lengths, code);
            lanes.prepend(code, section.bytes);
        }
        lanes.finish();
    }

    void write_sections(payload_writer& out) const {
        for (const planned_section& section : plan_.sections()) {
            write_section_header(out, {section.kind, section.bytes.size()}, section.left_in_plane);
            if (section.kind == section_kind::stored) out.bytes(section.bytes);
            if (section.kind == section_kind::constant) out.byte(section.bytes[0]);
            if (section.kind == section_kind::huffman)
                out.bytes(plan_.tables()[section.table].packed.bytes());
        }
    }

    byte_span block_;
    transform transform_;
    std::optional<lane_encoder> lanes_;
    block_plan plan_;
    base::buffer planes_;
    base::buffer streams_;
};

encoder::encoder() noexcept = default;
encoder::encoder(encoder&&) noexcept = default;
encoder& encoder::operator=(encoder&&) noexcept = default;
encoder::~encoder() = default;

encoded encoder::encode(std::span<const std::byte> original, std::uint64_t content_offset,
                        const params& settings) {
    const kernels::kernel& kernel = kernels::active_kernel();
    const byte_span block(reinterpret_cast<const std::uint8_t*>(original.data()), original.size());
    if (!workspace_) workspace_ = std::make_unique<workspace>();

    // The hash goes first, as its straight read is the best way to bring the block into the cache.
    const auto hash = static_cast<std::uint32_t>(kernel.hash(block.data(), block.size(), content_offset));
    const std::size_t size = workspace_->encode(kernel, block, settings);
    return {size < block.size() ? form::coded : form::stored, std::min(size, block.size()), hash};
}

void encoder::write(std::span<std::byte> payload) const {
    workspace_->write({reinterpret_cast<std::uint8_t*>(payload.data()), payload.size()});
}

}  // namespace hufflow::block
