#include "block/block.hpp"
#include "block/transform_table.hpp"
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
        payload_reader reader(in, payload_offset);
        const std::size_t kind = reader.byte();
        if (kind >= transforms_->rows.size())
            reader.fail("a block has an unknown transform", errc::unsupported);
        entropy_coding::plane_decoder planes(kernel, reader, block.size(), &hash);
        transforms_->rows[kind].restore({kernel, reader, planes, scratch_, stage_scratch_}, block);
        planes.finish();
        tally_ = {transforms_->rows[kind].kind, block.size()};
    }
    return static_cast<std::uint32_t>(hash.hashed != 0
                                          ? kernel.finish_hash(hash, block.size())
                                          : kernel.hash(block.data(), block.size(), content_offset));
}

}  // namespace hufflow::block
