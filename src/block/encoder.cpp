#include "block/block.hpp"
#include "block/chooser.hpp"

namespace hufflow::block {

class encoder::workspace {
public:
    /// The payload's size, or at least the block's if coding does not make it smaller.
    std::size_t encode(const kernels::kernel& kernel, byte_span block, const settings& how) {
        block_ = block;
        chosen_ = chooser_.plan_best(kernel, block, how, planes_);
        if (planes_.expected_size() >= block.size()) return block.size();
        planes_.finish();
        return write({});
    }

    /// Returns the payload's size, whether it fits or not.
    std::size_t write(std::span<std::uint8_t> payload) const {
        payload_writer out(payload);
        out.byte(static_cast<std::size_t>(chosen_.kind));
        if (chosen_.splitter != nullptr) chosen_.splitter->write_header(out, block_);
        planes_.write(out);
        return out.size();
    }

    [[nodiscard]] transform_kind transform() const { return chosen_.kind; }

private:
    entropy::plane_encoder planes_;
    chooser chooser_;
    candidate chosen_;
    byte_span block_;
};

encoder::encoder() noexcept = default;
encoder::encoder(encoder&&) noexcept = default;
encoder& encoder::operator=(encoder&&) noexcept = default;
encoder::~encoder() = default;

encoded encoder::encode(std::span<const std::byte> original, std::uint64_t content_offset,
                        const settings& how) {
    const kernels::kernel& kernel = kernels::active_kernel();
    const byte_span block(reinterpret_cast<const std::uint8_t*>(original.data()), original.size());
    if (!workspace_) workspace_ = std::make_unique<workspace>();

    // The hash goes first, as its straight read is the best way to bring the block into the cache.
    const auto hash = static_cast<std::uint32_t>(kernel.hash(block.data(), block.size(), content_offset));
    const std::size_t size = workspace_->encode(kernel, block, how);
    if (size >= block.size()) return {form::stored, transform_kind::none, block.size(), hash};
    return {form::coded, workspace_->transform(), size, hash};
}

void encoder::write(std::span<std::byte> payload) const {
    workspace_->write({reinterpret_cast<std::uint8_t*>(payload.data()), payload.size()});
}

}  // namespace hufflow::block
