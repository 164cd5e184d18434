#pragma once

#include "block/block.hpp"
#include "pieces/sequence_decoder.hpp"

namespace hufflow::pieces {

/// Decodes the pieces of one block or message, in order.
class decoder {
public:
    /// `shared` must stay in place until the next start.
    void start(const prepared_dictionary& shared) noexcept;

    /// Drops the content and its tally. The decoder then needs a new start.
    void clear() noexcept;

    /// Adds a piece of `size` bytes to content(), and returns its hash, which the caller must compare before
    /// it trusts a byte. Requires 1 <= payload.size() <= size. A bad payload throws, with an offset counted
    /// on from `payload_offset`, and then the decoder needs a new start.
    std::uint32_t decode(std::span<const std::byte> payload, std::uint64_t payload_offset, std::size_t size,
                         std::uint64_t hash_seed);

    /// As block::decoder's, for a block or message of one piece. It makes its own start.
    std::uint32_t decode_alone(const prepared_dictionary& shared, block::form payload_form,
                               std::span<const std::byte> payload, std::uint64_t payload_offset,
                               std::uint64_t hash_seed, std::span<std::byte> original);

    /// All the pieces since the start. The span lasts until the next call that is not const.
    [[nodiscard]] std::span<const std::byte> content() const noexcept {
        return std::as_bytes(std::span(known_.data(), known_.size()));
    }

    /// Of the same pieces.
    [[nodiscard]] const block::transform_tally& tally() const noexcept { return tally_; }

private:
    history known_;
    block::transform_tally tally_;
    block::decoder blocks_;
    sequence_decoder sequences_;
};

}  // namespace hufflow::pieces
