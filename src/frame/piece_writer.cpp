#include "frame/piece_writer.hpp"

#include <utility>

namespace hufflow::frame {

static_assert(2 * header_size + opening_record::max_payload_size + max_piece_header_size <=
              base::buffer::headroom);

void piece_writer::reset() noexcept {
    has_started_ = false;
    open_size_ = 0;
    piece_is_due_ = false;
    mark_is_due_ = false;
}

void piece_writer::add(std::span<const std::byte> original, std::uint64_t content_offset,
                       const block::settings& how, const pieces::prepared_dictionary& shared) {
    HUFFLOW_ASSERT(!is_due() && !original.empty() && open_size_ + original.size() <= how.block_size);
    opening_is_due_ = open_size_ == 0;
    if (opening_is_due_)
        std::exchange(has_started_, true) ? codec_.start_next_block(shared) : codec_.start(shared);
    block_size_ = how.block_size;
    content_offset_ = content_offset;
    piece_size_ = original.size();
    open_size_ += original.size();

    const auto room = bytes_.reserve(pieces::room_for(original.size()) + min_piece_header_size);
    piece_ = codec_.encode(original, content_offset, how, open_size_ == block_size_);
    if (piece_.payload_form == block::form::coded) {
        codec_.write(room.first(piece_.payload_size));
    } else {
        std::ranges::copy(original, room.begin());
    }
    piece_is_due_ = true;
}

void piece_writer::close() noexcept {
    if (open_size_ != 0) mark_is_due_ = true;
}

std::span<std::byte> piece_writer::seal(ledger& blocks, block::transform_tally& tally) {
    HUFFLOW_ASSERT(is_due());
    std::byte* start = bytes_.data();
    std::byte* end = start;
    if (std::exchange(piece_is_due_, false)) {
        const std::uint32_t previous_check =
            opening_is_due_ ? blocks.next().previous_check : trail_.last_check();
        piece_header header{chain(previous_check, piece_.hash), piece_size_, piece_.payload_size};
        header.write_before(start);
        start -= header.own_size;
        end += header.payload_size;
        if (opening_is_due_) {
            const opening_record opening(blocks.frame(), blocks.next());
            start -= opening.bytes().size();
            std::ranges::copy(opening.bytes(), start);
            trail_ = {{.header{}, .at = blocks.next(), .lead = opening.payload_size()}, block_size_};
        }
        trail_.pass(header);
        tally += piece_.transforms;
    }
    if (std::exchange(mark_is_due_, false) || trail_.is_full()) {
        piece_header mark{trail_.last_check()};
        end += mark.own_size;
        mark.write_before(end);
        trail_.pass(mark);
        blocks.add(trail_.block().header);
        open_size_ = 0;
    }
    return {start, end};
}

}  // namespace hufflow::frame
