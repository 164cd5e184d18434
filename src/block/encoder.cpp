#include "block/block.hpp"
#include "block/segments.hpp"
#include "block/zeros.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace hufflow::block {

struct known_payload {
    std::optional<settings> how;
    transform_tally transforms{};
    std::array<std::uint8_t, 64> bytes{};
    std::size_t size = 0;  // 0 if the payload is too long to keep
};

class encoder::workspace {
public:
    explicit workspace(const transform_table& transforms) : chooser_(transforms) {}

    /// The payload's size, or at least the block's if coding does not make it smaller.
    std::size_t encode(const kernels::kernel& kernel, byte_span block, const settings& how) {
        is_in_segments_ = false;
        if (const std::optional<std::size_t> enough = segments_.survey(kernel, block, how, chooser_)) {
            if (const std::size_t size = encode_whole(kernel, block, how, {}); size <= *enough) return size;
        }
        const std::size_t segments_size = segments_.encode(kernel, block, how, chooser_);
        const std::size_t whole_size = encode_whole(kernel, block, how, segments_size);
        is_in_segments_ = segments_size < whole_size;
        if (is_in_segments_) tally_ = segments_.tally();
        return std::min(whole_size, segments_size);
    }

    /// Full blocks of zeros all get the same payload, so it is worked out once.
    const known_payload& encode_zeros(const kernels::kernel& kernel, byte_span block, const settings& how) {
        if (zeros_.how != how) {
            const std::size_t size = encode(kernel, block, how);
            zeros_ = {how, tally_};
            if (size <= zeros_.bytes.size()) zeros_.size = write(zeros_.bytes);
        }
        return zeros_;
    }

    /// Returns the payload's size, whether it fits or not.
    std::size_t write(std::span<std::uint8_t> payload) const {
        payload_writer out(payload);
        is_in_segments_ ? segments_.write(out) : chooser_.write(out);
        return out.size();
    }

    [[nodiscard]] const transform_tally& tally() const { return tally_; }

private:
    std::size_t encode_whole(const kernels::kernel& kernel, byte_span block, const settings& how,
                             std::optional<std::size_t> rival_size) {
        chooser_.probe(kernel, block, how);
        const transform_row* const planned = chooser_.plan(rival_size);
        if (planned == nullptr) return block.size();
        tally_ = {planned->kind, block.size()};
        return chooser_.pack();
    }

    chooser chooser_;
    segment_encoder segments_;
    bool is_in_segments_ = false;
    transform_tally tally_;
    known_payload zeros_;
};

encoder::encoder(const transform_table& transforms) noexcept : transforms_(&transforms) {}
encoder::encoder(encoder&&) noexcept = default;
encoder& encoder::operator=(encoder&&) noexcept = default;
encoder::~encoder() = default;

encoded encoder::encode(std::span<const std::byte> original, std::uint64_t content_offset,
                        const settings& how) {
    HUFFLOW_ASSERT(!original.empty() && original.size() <= max_block_size);
    const kernels::kernel& kernel = kernels::active_kernel();
    const byte_span block(reinterpret_cast<const std::uint8_t*>(original.data()), original.size());
    if (!workspace_) workspace_ = std::make_unique<workspace>(*transforms_);

    known_payload_ = {};
    if (block.size() == how.block_size && is_all_zeros(original)) {
        const known_payload& zeros = workspace_->encode_zeros(kernel, block, how);
        known_payload_ = std::as_bytes(std::span(zeros.bytes).first(zeros.size));
        const auto hash = static_cast<std::uint32_t>(hash_of_zeros(block.size(), content_offset));
        if (zeros.size != 0) return {form::coded, zeros.transforms, zeros.size, hash};
    }

    // The hash goes first, as its straight read is the best way to bring the block into the cache.
    const auto hash = static_cast<std::uint32_t>(kernel.hash(block.data(), block.size(), content_offset));
    const std::size_t size = workspace_->encode(kernel, block, how);
    if (size >= block.size()) return {form::stored, {transform_kind::none, block.size()}, block.size(), hash};
    return {form::coded, workspace_->tally(), size, hash};
}

void encoder::write(std::span<std::byte> payload) const {
    if (known_payload_.empty()) {
        workspace_->write({reinterpret_cast<std::uint8_t*>(payload.data()), payload.size()});
    } else {
        std::ranges::copy(known_payload_, payload.begin());
    }
}

}  // namespace hufflow::block
