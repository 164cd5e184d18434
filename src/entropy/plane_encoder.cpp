#include "entropy/plane_encoder.hpp"

#include <utility>

namespace hufflow::entropy_coding {

void plane_encoder::reset(const kernels::kernel& kernel, std::size_t block_size, const effort& level) {
    kernel_ = &kernel;
    block_size_ = block_size;
    plan_.reset(block_size, level);
    kept_plan_.reserve(block_size, level);  // the two change places, and neither is to grow later
}

void plane_encoder::add(byte_span plane) {
    if (!plane.empty()) plan_.add_plane(*kernel_, plane);
}

std::size_t plane_encoder::expected_size() const {
    if (plan_.sections().size() > max_sections(block_size_)) return block_size_;
    return plan_.expected_size() + lane_overhead(plan_.lanes());
}

void plane_encoder::finish() {
    const unsigned lane_count = kept_plan_.lanes();
    // Only a plane's last section can end in a partial row.
    const std::size_t max_rows =
        lane_count == 0 ? 0 : kept_plan_.huffman_bytes() / lane_count + kept_plan_.planes();
    streams_.reserve(block_size_ / 2 * 3);
    lane_encoder& lanes = lanes_.emplace(*kernel_, lane_count, max_rows, streams_);

    code::byte_code code;
    const planned_table* assigned = nullptr;
    for (std::size_t i = kept_plan_.sections().size(); i-- > 0;) {
        const planned_section& section = kept_plan_.sections()[i];
        if (section.kind < section_kind::huffman) continue;
        const planned_table& table = kept_plan_.tables()[section.table];
        if (std::exchange(assigned, &table) != &table) kernel_->assign_code(table.lengths, code);
        lanes.prepend(code, section.bytes);
    }
    lanes.finish();
}

void plane_encoder::write(payload_writer& out) const {
    lanes_->write(out);
    for (const planned_section& section : kept_plan_.sections()) {
        write_section_header(out, {section.kind, section.bytes.size()}, section.left_in_plane);
        if (section.kind == section_kind::stored) out.bytes(section.bytes);
        if (section.kind == section_kind::constant) out.byte(section.bytes[0]);
        if (section.kind == section_kind::huffman || section.kind == section_kind::huffman_standard)
            out.bytes(kept_plan_.tables()[section.table].packed.bytes());
    }
}

}  // namespace hufflow::entropy_coding
