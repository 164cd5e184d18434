#include "block/block.hpp"
#include "block/levels.hpp"
#include "entropy/plane_encoder.hpp"
#include "transform/elements/elements.hpp"

namespace hufflow::block {

class encoder::workspace {
public:
    /// The payload's size, or at least the block's if coding does not make it smaller.
    std::size_t encode(const kernels::kernel& kernel, byte_span block, const params& settings) {
        block_ = block;
        const effort& level = effort_at(settings.level);
        const transforms::hints given{settings.element_size};
        plan_best({kernel, block, given, level.transforming, scratch_}, level);
        if (planes_.expected_size() >= block.size()) return block.size();
        planes_.finish();
        return write({});
    }

    /// Returns the payload's size, whether it fits or not.
    std::size_t write(std::span<std::uint8_t> payload) const {
        payload_writer out(payload);
        out.byte(chosen_ == nullptr ? 0 : 1);
        if (chosen_ != nullptr) chosen_->write_header(out, block_);
        planes_.write(out);
        return out.size();
    }

private:
    void plan_best(const transforms::request& job, const effort& level) {
        elements_.probe(job);
        if (elements_.leaves_block_alone()) {
            plan(job, nullptr, level);
        } else if (job.given.element_size != 0 || !level.verifies_transform) {
            plan(job, &elements_, level);
        } else {
            const std::size_t untransformed_size = plan(job, nullptr, level);
            if (plan(job, &elements_, level) + elements_.head_size() >= untransformed_size)
                plan(job, nullptr, level);
        }
    }

    std::size_t plan(const transforms::request& job, transforms::splitter* transform, const effort& level) {
        chosen_ = transform;
        planes_.reset(job.kernel, job.block.size(), level.coding);
        transform != nullptr ? transform->split(job, planes_) : planes_.add(job.block);
        return planes_.expected_size();
    }

    entropy::plane_encoder planes_;
    transforms::elements::splitter elements_;
    transforms::splitter* chosen_ = nullptr;
    byte_span block_;
    base::buffer scratch_;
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
