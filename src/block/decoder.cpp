#include "block/block.hpp"
#include "entropy/plane_decoder.hpp"
#include "transform/elements/elements.hpp"
#include "transform/matches/matches.hpp"
#include "transform/records/records.hpp"

#include <array>

namespace hufflow::block {
namespace {

// By the kind of transform, from 1 up.
constexpr std::array<transforms::restore_function*, 3> restorers = {
    transforms::elements::restore,
    transforms::matches::restore,
    transforms::records::restore,
};

void decode_payload(const kernels::kernel& kernel, payload_reader in, std::span<std::uint8_t> block,
                    base::buffer& scratch, kernels::running_hash& hash) {
    const std::size_t kind = in.byte();
    if (kind > restorers.size()) in.fail("a block has an unknown transform", errc::unsupported);
    entropy_coding::plane_decoder planes(kernel, in, block.size());
    if (kind == 0) {
        planes.read_block(block, hash);
    } else {
        restorers[kind - 1](kernel, in, planes, block, scratch);
    }
    planes.finish();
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
        decode_payload(kernel, {in, payload_offset}, block, scratch_, hash);
    }
    return static_cast<std::uint32_t>(hash.hashed != 0
                                          ? kernel.finish_hash(hash, block.size())
                                          : kernel.hash(block.data(), block.size(), content_offset));
}

}  // namespace hufflow::block
