#include "block/block.hpp"
#include "block/lanes.hpp"
#include "block/length_table.hpp"
#include "block/section.hpp"
#include "block/transform.hpp"

namespace hufflow::block {
namespace {

// Reads a block's planes one after another, and holds what their sections share.
class section_decoder {
public:
    section_decoder(const kernels::kernel& kernel, payload_reader& in, std::size_t block_size)
        : lanes_(kernel, in), kernel_(kernel), in_(in), sections_left_(max_sections(block_size)) {}

    /// Returns the plane's bytes: in `plane`, or still in the payload if they are one stored section.
    byte_span read_plane(std::span<std::uint8_t> plane, kernels::running_hash* hash = nullptr) {
        for (std::span<std::uint8_t> rest = plane; !rest.empty();) {
            const section_header header = read_section_header(in_, rest.size());
            if (sections_left_-- == 0) in_.fail("a block has too many sections");
            if (header.kind == section_kind::stored && header.size == plane.size())
                return in_.bytes(header.size);
            read_section(header.kind, rest.first(header.size), hash);
            rest = rest.subspan(header.size);
        }
        return plane;
    }

    void finish() const {
        lanes_.finish();
        if (!in_.rest().empty()) in_.fail("a block's payload goes on after its last section");
    }

private:
    void read_section(section_kind kind, std::span<std::uint8_t> out, kernels::running_hash* hash) {
        switch (kind) {
            case section_kind::stored:
                std::ranges::copy(in_.bytes(out.size()), out.begin());
                return;
            case section_kind::constant:
                std::fill(out.begin(), out.end(), in_.byte());
                return;
            case section_kind::huffman:
                kernel_.assign_code(read_lengths(in_), code_);
                has_code_ = true;
                [[fallthrough]];
            case section_kind::huffman_again:
                if (!has_code_) in_.fail("a section reuses a table, but none came before");
                return lanes_.decode(code_, out, hash);
        }
    }

    lane_decoder lanes_;
    code::byte_code code_;
    const kernels::kernel& kernel_;
    payload_reader& in_;
    std::size_t sections_left_;
    bool has_code_ = false;
};

void decode_payload(const kernels::kernel& kernel, payload_reader in, std::span<std::uint8_t> block,
                    base::buffer& plane_memory, kernels::running_hash& hash) {
    const transform used = read_transform(in, block);
    section_decoder sections(kernel, in, block.size());
    if (used.is_none()) {
        const byte_span plane = sections.read_plane(block, &hash);
        if (plane.data() != block.data()) std::ranges::copy(plane, block.begin());
    } else {
        const std::size_t plane_size = used.plane_size(block.size());
        auto* const memory =
            reinterpret_cast<std::uint8_t*>(plane_memory.reserve(plane_scratch_size(block.size())).data());
        std::array<const std::uint8_t*, kernels::max_planes> planes{};
        for (unsigned i = 0; i < used.format.element_size; ++i) {
            planes[i] = sections.read_plane({memory + i * plane_stride(plane_size), plane_size}).data();
        }
        kernel.merge(used.format, planes.data(), plane_size, block.data() + used.head_size);
    }
    sections.finish();
}

}  // namespace

std::uint32_t decoder::decode(form payload_form, std::span<const std::byte> payload,
                              std::uint64_t payload_offset, std::uint64_t content_offset,
                              std::span<std::byte> original) {
    const kernels::kernel& kernel = kernels::active_kernel();
    const byte_span in(reinterpret_cast<const std::uint8_t*>(payload.data()), payload.size());
    const std::span block(reinterpret_cast<std::uint8_t*>(original.data()), original.size());
    kernels::running_hash hash(block.data(), content_offset);
    if (payload_form == form::stored) {
        if (in.data() != block.data()) std::ranges::copy(in, block.begin());
    } else {
        decode_payload(kernel, {in, payload_offset}, block, planes_, hash);
    }
    return static_cast<std::uint32_t>(hash.hashed != 0
                                          ? kernel.finish_hash(hash, block.size())
                                          : kernel.hash(block.data(), block.size(), content_offset));
}

}  // namespace hufflow::block
