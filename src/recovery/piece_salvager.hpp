// Restores a block's pieces up to the first that is damaged. The later ones may depend on it, so they are
// lost.
#pragma once

#include "frame/piece_layout.hpp"
#include "pieces/decoder.hpp"
#include "recovery/budget.hpp"
#include "recovery/paged_input.hpp"

#include <memory>

namespace hufflow::recovery {

class piece_salvager {
public:
    piece_salvager(paged_input& input, budget& effort) : input_(input), effort_(effort) {}

    /// Returns the trail beyond the sound pieces, and beyond the closing mark if all is sound.
    frame::piece_trail salvage(const frame::block_record& opening, const pieces::prepared_dictionary& shared);

    /// The bytes of those pieces. The span lasts until the next salvage.
    [[nodiscard]] std::span<const std::byte> original() const { return codec_->content().first(sound_size_); }

private:
    std::optional<frame::piece_header> header_at(const frame::piece_trail& trail);
    bool restores(const frame::piece_trail& trail, const frame::piece_header& header);

    paged_input& input_;
    budget& effort_;
    std::unique_ptr<pieces::decoder> codec_;
    std::size_t sound_size_ = 0;
};

}  // namespace hufflow::recovery
