#include "recovery/piece_salvager.hpp"

#include <hufflow/error.hpp>

namespace hufflow::recovery {

frame::piece_trail piece_salvager::salvage(const frame::block_record& opening,
                                           const pieces::prepared_dictionary& shared) {
    if (!codec_) codec_ = std::make_unique_for_overwrite<pieces::decoder>();
    codec_->start(shared);
    frame::piece_trail trail(opening, max_block_size);
    while (!trail.is_closed()) {
        const auto header = header_at(trail);
        if (!header || !(header->closes_block() || restores(trail, *header))) break;
        trail.pass(*header);
    }
    sound_size_ = trail.original_size();
    return trail;
}

/// Nothing unless the piece's payload is all there too.
std::optional<frame::piece_header> piece_salvager::header_at(const frame::piece_trail& trail) {
    const std::uint64_t left = input_.size() - std::min(input_.size(), trail.input_offset());
    if (left < frame::min_piece_header_size) return std::nullopt;
    const auto bytes = input_.read(trail.input_offset(), base::at_most(left, frame::max_piece_header_size));
    const auto header = frame::piece_header::size_of(bytes) <= left ? trail.try_header(bytes) : std::nullopt;
    return header && header->size_with_payload() <= left ? header : std::nullopt;
}

bool piece_salvager::restores(const frame::piece_trail& trail, const frame::piece_header& header) {
    const std::uint64_t cost = budget::decode_cost(header.original_size) + budget::exception_cost;
    if (!effort_.spend(cost)) return false;
    const auto payload = input_.read(trail.input_offset() + header.own_size, header.payload_size);
    try {
        trail.restore(*codec_, header, payload);
    } catch (const error& failure) {
        if (!failure.offset()) throw;  // the fault is not in the data
        return false;
    }
    effort_.refund(cost);
    return true;
}

}  // namespace hufflow::recovery
