#include "frame/block_restorer.hpp"

#include "frame/piece_layout.hpp"

#include <hufflow/error.hpp>

namespace hufflow::frame {

const pieces::prepared_dictionary& dictionary_for(const frame_header& frame, const dictionary& given) {
    if (!frame.needs_dictionary) return pieces::prepared_dictionary::none();
    if (!given)
        throw error(errc::wrong_dictionary, "the data needs a dictionary, and none was given", frame.start);
    if (tag_with_dictionary(frame.tag, given.id()) != frame.tag) {
        throw error(errc::wrong_dictionary, "the data was made with another dictionary", frame.start);
    }
    return pieces::dictionary_access::prepared(given);
}

void block_restorer::restore(const block_record& block, const pieces::prepared_dictionary& shared,
                             std::span<const std::byte> payload, std::span<std::byte> original) {
    sound_size_ = 0;
    tally_ = {};
    try {
        if (block.header.kind == record_kind::pieced) return restore_pieces(block, shared, payload, original);
        const std::uint32_t hash = decode(block.header.kind, shared, payload, block.payload_offset(),
                                          block.at.content_offset, original);
        if (chain(block.at.previous_check, hash) != block.header.check) {
            throw error(errc::corrupt, "the block's checksum does not match", block.input_offset);
        }
    } catch (...) {
        std::ranges::fill(original.subspan(sound_size_), std::byte{0});
        throw;
    }
}

std::uint32_t block_restorer::decode(record_kind kind, const pieces::prepared_dictionary& shared,
                                     std::span<const std::byte> payload, std::uint64_t payload_offset,
                                     std::uint64_t content_offset, std::span<std::byte> original) {
    const auto form = kind == record_kind::stored ? block::form::stored : block::form::coded;
    if (shared.is_given) {
        const std::uint32_t hash =
            piece_decoder().decode_alone(shared, form, payload, payload_offset, content_offset, original);
        tally_ = pieces_->tally();
        return hash;
    }
    const std::uint32_t hash = blocks_.decode(form, payload, payload_offset, content_offset, original);
    tally_ = blocks_.tally();
    return hash;
}

pieces::decoder& block_restorer::piece_decoder() {
    if (!pieces_) pieces_ = std::make_unique_for_overwrite<pieces::decoder>();
    return *pieces_;
}

/// The pieces were measured before, but a source behind a function may have changed since.
void block_restorer::restore_pieces(const block_record& block, const pieces::prepared_dictionary& shared,
                                    std::span<const std::byte> payload, std::span<std::byte> original) {
    piece_trail measured(block, max_block_size);
    if (measured.pass_all(payload) != payload.size() || !measured.is_closed() ||
        measured.block().header != block.header) {
        throw error(errc::corrupt, "a block's pieces have changed", block.input_offset);
    }
    pieces::decoder& codec = piece_decoder();
    codec.start(shared);
    for (piece_trail trail(block, max_block_size); trail.original_size() < original.size();) {
        const piece_header header = trail.read_header(payload);
        trail.restore(codec, header, payload.subspan(header.own_size, header.payload_size));
        std::ranges::copy(codec.content().last(header.original_size), &original[sound_size_]);
        sound_size_ += header.original_size;
        trail.pass(header);
        payload = payload.subspan(header.size_with_payload());
    }
    tally_ = codec.tally();
}

}  // namespace hufflow::frame
