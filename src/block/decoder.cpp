#include "block/block.hpp"
#include "block/segments.hpp"
#include "entropy/plane_decoder.hpp"

namespace hufflow::block {

std::uint32_t decoder::decode(form payload_form, std::span<const std::byte> payload,
                              std::uint64_t payload_offset, std::uint64_t content_offset,
                              std::span<std::byte> original) {
    HUFFLOW_ASSERT(!original.empty() && original.size() <= max_block_size);
    HUFFLOW_ASSERT(payload_form == form::coded || payload.size() == original.size());
    const kernels::kernel& kernel = kernels::active_kernel();
    const byte_span in(reinterpret_cast<const std::uint8_t*>(payload.data()), payload.size());
    const std::span block(reinterpret_cast<std::uint8_t*>(original.data()), original.size());
    kernels::running_hash hash(block.data(), content_offset);
    if (payload_form == form::stored) {
        if (in.data() != block.data()) std::ranges::copy(in, block.begin());
        tally_ = {transform_kind::none, block.size()};
    } else {
        tally_ = {};
        payload_reader reader(in, payload_offset);
        !in.empty() && in.front() == segments_mark ? decode_segments(kernel, reader, block)
                                                   : decode_whole(kernel, reader, block, &hash);
    }
    return static_cast<std::uint32_t>(hash.hashed != 0
                                          ? kernel.finish_hash(hash, block.size())
                                          : kernel.hash(block.data(), block.size(), content_offset));
}

void decoder::decode_whole(const kernels::kernel& kernel, payload_reader in, std::span<std::uint8_t> block,
                           kernels::running_hash* hash) {
    const std::size_t kind = in.byte();
    if (kind >= transforms_->rows.size()) in.fail("a block has an unknown transform", errc::unsupported);
    const transform_row& row = transforms_->rows[kind];
    if (row.kind != transform_kind::none) {
        // What most blocks of any transform need, so that a change of transform does not allocate.
        // A large block, whose size may be forged, gets memory only as it needs it.
        const std::size_t usual_need = 2 * std::min(block.size(), default_block_size);
        for (base::buffer* const memory : {&scratch_, &stage_scratch_}) memory->reserve(usual_need);
    }
    entropy_coding::plane_decoder planes(kernel, in, block.size(), hash);
    row.restore({kernel, in, planes, scratch_, stage_scratch_, arena_, lasting_arena_}, block);
    planes.finish();
    tally_ += {row.kind, block.size()};
}

void decoder::decode_segments(const kernels::kernel& kernel, payload_reader in,
                              std::span<std::uint8_t> block) {
    in.byte();
    for (std::span<std::uint8_t> rest = block; !rest.empty();) {
        const std::size_t size = in.varint();
        if (size > rest.size()) in.fail("a block's segments add up to more than the block");
        if (size < std::min(min_segment_size, rest.size())) in.fail("a segment is too short");
        if (const std::size_t payload_size = in.varint(); payload_size != 0) {
            decode_whole(kernel, in.part(payload_size), rest.first(size), nullptr);
        } else {
            std::ranges::copy(in.bytes(size), rest.begin());
            tally_ += {transform_kind::none, size};
        }
        rest = rest.subspan(size);
    }
    if (!in.rest().empty()) in.fail("a block's payload goes on after its last segment");
}

}  // namespace hufflow::block
