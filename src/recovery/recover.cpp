// Follows the records while they last, and has the searcher find where they go on.
#include "recovery/output.hpp"
#include "recovery/piece_salvager.hpp"
#include "recovery/search.hpp"

#include <hufflow/error.hpp>
#include <hufflow/recover.hpp>

#include <utility>

namespace hufflow::recovery {
namespace {

/// The header of a frame, from its tag and the guard of its first block.
std::optional<frame_header> rebuild_frame_header(const record& first, const position& at,
                                                 const dictionary& given) {
    const std::uint32_t tag = at.previous_check;
    const bool needs_dictionary = given && frame::tag_with_dictionary(tag, given.id()) == tag;
    for (std::size_t block_size = min_block_size; block_size <= max_block_size; block_size *= 2) {
        if (!may_be_opening(first.claims) && !is_valid_block(first.claims, block_size)) continue;
        for (const bool is_linked : {false, true}) {
            header_bytes bytes{};
            const frame_header frame =
                frame::write_frame_header(block_size, tag, bytes, needs_dictionary && !is_linked, is_linked);
            if (first.has_guard(frame, at)) return frame;
        }
    }
    return std::nullopt;
}

/// Guessing at a format that is merely newer would report sound data as lost.
void refuse_later_version(paged_input& input) {
    const auto bytes = input.header_at(0);
    try {
        if (bytes) frame::read_frame_header(*bytes, 0);
    } catch (const error& failure) {
        if (failure.reason() == errc::unsupported) throw;
    }
}

class follower {
public:
    follower(medium& damaged, output& out)
        : medium_(damaged), out_(out), searcher_(damaged, trail_), salvager_(damaged.input, damaged.effort) {}

    void follow_all() {
        if (medium_.input.size() == 0) out_.lose_unknown_amount();
        while (!is_at_end()) {
            medium_.effort.earn_by_reaching(std::min(trail_.unproven_from, medium_.input.size()));
            if (trail_.is_in_frame ? pass_record() : pass_frame_header()) continue;
            out_.note_damage();
            const auto found = searcher_.search();
            if (!found) {
                abandon_up_to(medium_.input.size());
                break;
            }
            resume(*found);
        }
        if (medium_.series.is_open()) lose_whole_frames();
    }

private:
    [[nodiscard]] bool is_at_end() const {
        return !trail_.is_in_frame && trail_.unproven_from == medium_.input.size();
    }

    bool pass_frame_header() {
        const auto frame =
            trail_.unproven_from == trail_.offset ? medium_.frame_at(trail_.offset) : std::nullopt;
        if (!frame) return false;
        frame::dictionary_for(*frame, medium_.given);  // without it, sound data would be reported as lost
        if (!medium_.series.pass(*frame)) lose_whole_frames();
        const std::uint64_t first_record = trail_.offset + header_size;
        trail_ = {true, frame, position::first_in(*frame), first_record, first_record};
        return true;
    }

    bool pass_record() {
        const auto found = medium_.record_at(trail_.offset);
        if (!found) return false;
        if (const auto at = medium_.position_in(*found)) {
            // The trail's other numbers may be estimates.
            if (at->content_offset == trail_.next.content_offset &&
                at->previous_check == trail_.next.previous_check)
                trail_.next = *at;
            return pass_pieces(*found);
        }
        return pass_block(*found) || pass_end(*found) || pass_pieces(*found);
    }

    /// The trail's position tells where the pieces start, so their opening record may be damaged.
    bool pass_pieces(const record& opening) {
        const position at = trail_.next;
        const frame::piece_trail sound =
            salvage({opening.claims, at, opening.offset, frame::opening_record::payload_size_at(at)});
        if (sound.original_size() != 0) {
            out_.put(at.content_offset, salvager_.original());
            trail_.largest_block = std::max(trail_.largest_block, sound.original_size());
            trail_.restored_part = sound.original_size();
            trail_.unproven_from = sound.input_offset();
        }
        const bool is_opened =
            medium_.position_in(opening) && trail_.frame && opening.has_guard(*trail_.frame, at);
        if (!is_opened || !sound.is_closed()) out_.note_damage();
        if (!sound.is_closed()) return is_opened && step_over_pieces(sound.input_offset());
        move_past(sound.block().header);
        return true;
    }

    /// With the frame's header, the word on whether it has a dictionary is lost too.
    frame::piece_trail salvage(const frame::block_record& opening) {
        if (trail_.frame)
            return salvager_.salvage(opening, frame::dictionary_for(*trail_.frame, medium_.given));
        const auto& none = pieces::prepared_dictionary::none();
        const frame::piece_trail without = salvager_.salvage(opening, none);
        if (without.is_closed() || !medium_.given) return without;
        const frame::piece_trail with =
            salvager_.salvage(opening, pieces::dictionary_access::prepared(medium_.given));
        return with.original_size() >= without.original_size() ? with : salvager_.salvage(opening, none);
    }

    /// Pieces have no guards, so their sizes are believed only if the guard of the next record agrees.
    bool step_over_pieces(std::uint64_t damaged_piece) {
        const auto block = medium_.likely_block_at(trail_.offset);
        const auto next = block ? medium_.record_at(block->end()) : std::nullopt;
        if (!block || !next || !trail_.frame ||
            !next->has_guard(*trail_.frame, trail_.next.after(block->claims)))
            return false;
        move_past(block->claims);
        trail_.unproven_from = damaged_piece;
        return true;
    }

    void move_past(const record_header& block) {
        trail_.next = trail_.next.after(block);
        trail_.offset += header_size + block.payload_size;
        trail_.restored_part = 0;
    }

    /// The check is enough to restore a block, and the guard to step over one.
    bool pass_block(const record& block) {
        const position at = trail_.next;
        if (!is_valid_block(block.claims, trail_.frame ? trail_.frame->block_size : max_block_size))
            return false;
        const bool is_guarded = trail_.frame && block.has_guard(*trail_.frame, at);
        const bool is_sound = medium_.verifies(block, at.content_offset, at.previous_check);
        if (!is_sound && !is_guarded) return false;
        if (!is_sound || !is_guarded) out_.note_damage();
        if (is_sound) {
            out_.put(at.content_offset, medium_.take_original());
            trail_.largest_block = std::max(trail_.largest_block, block.original_size());
        }
        move_past(block.claims);
        trail_.unproven_from = is_sound ? block.end() : block.payload_offset();
        return true;
    }

    /// Either the header or the payload is enough to show that no block is missing.
    bool pass_end(const record& end) {
        const position at = trail_.next;
        const bool is_guarded = trail_.frame && end.has_guard(*trail_.frame, at);
        const bool has_header = end.claims.kind == record_kind::end && end.claims.check == at.previous_check;
        if (has_header && (at.content_offset == 0 ? end.claims.payload_size == 0 : agrees(end))) {
            if (!is_guarded) out_.note_damage();
            close_frame(end.end(), true);
        } else if (has_header && is_guarded && end.claims.payload_size <= frame::max_end_payload_size()) {
            close_frame(end.end(), false);
        } else if (const auto footer_end = medium_.end_by_footer(end.offset, at.content_offset)) {
            out_.note_damage();
            close_frame(*footer_end, true);
        } else {
            return false;
        }
        return true;
    }

    bool agrees(const record& end) {
        const auto whole = medium_.end_at(end.offset);
        return whole && whole->index.end.content_offset == trail_.next.content_offset;
    }

    /// A damaged payload may have been cut short, and have the next frame inside its claimed size.
    void close_frame(std::uint64_t end, bool has_payload) {
        out_.end_frame(trail_.next.content_offset);
        const std::uint64_t payload_offset = trail_.offset + header_size;
        if (!has_payload) out_.note_damage();
        const std::uint64_t next_frame = medium_.input.skip_zeros(end);
        if (!has_payload && may_hide_frame(end, next_frame)) out_.lose_unknown_amount();
        trail_ = {
            .offset = next_frame, .unproven_from = has_payload ? next_frame : payload_offset, .start = end};
    }

    /// Zeros that begin inside an end record are damage, not padding.
    bool may_hide_frame(std::uint64_t frame_end, std::uint64_t next_frame) {
        return next_frame - frame_end >= smallest_frame &&
               medium_.input.skip_zeros_back(frame_end) != frame_end;
    }

    /// Those that a series lacks, though they may have left no trace.
    void lose_whole_frames() {
        out_.note_damage();
        out_.lose_unknown_amount();
    }

    /// Gives up the current frame, or the bytes that stand where a frame should.
    void abandon_up_to(std::uint64_t offset) {
        if (trail_.is_in_frame || offset > trail_.offset) out_.lose_unknown_amount();
        out_.end_frame(trail_.reached());
    }

    void resume(const resumption& found) {
        if (found.what == resumption::kind::frame_header) {
            abandon_up_to(found.offset);
            trail_ = {.offset = found.offset, .unproven_from = found.offset, .start = found.offset};
            return;
        }
        const bool is_behind = found.at.content_offset < trail_.reached();
        if (!found.is_exact || is_behind) out_.lose_unknown_amount();
        if (found.what == resumption::kind::other_frame || is_behind) {
            out_.end_frame(trail_.reached());
            const auto first = found.at.content_offset == 0 ? medium_.record_at(found.offset) : std::nullopt;
            trail_.largest_block = 0;
            if (trail_.is_in_frame) trail_.start.reset();
            trail_.frame = first ? rebuild_frame_header(*first, found.at, medium_.given) : std::nullopt;
            if (trail_.frame && !medium_.series.pass(*trail_.frame)) lose_whole_frames();
        }
        if (found.listed_by || !found.is_exact) trail_.listed_by = found.listed_by;
        trail_.is_in_frame = true;
        trail_.next = found.at;
        trail_.restored_part = 0;
        trail_.offset = found.offset;
        trail_.unproven_from = found.offset + 1;  // should the record fail after all
    }

    medium& medium_;
    output& out_;
    trail trail_{.start = 0};
    searcher searcher_;
    piece_salvager salvager_;
};

}  // namespace
}  // namespace hufflow::recovery

hufflow::recovery_summary hufflow::recover(read_at_function read_at, std::uint64_t compressed_size,
                                           const std::function<void(std::span<const std::byte>)>& write,
                                           const std::function<void(const lost_range&)>& on_loss) {
    return recover(std::move(read_at), compressed_size, write, on_loss, dictionary());
}

hufflow::recovery_summary hufflow::recover(read_at_function read_at, std::uint64_t compressed_size,
                                           const std::function<void(std::span<const std::byte>)>& write,
                                           const std::function<void(const lost_range&)>& on_loss,
                                           const dictionary& shared) {
    if (!write) throw error(errc::bad_parameter, "the write function is empty");
    recovery::medium damaged(std::move(read_at), compressed_size, shared);
    recovery::refuse_later_version(damaged.input);
    recovery::output out(write, on_loss, compressed_size);
    recovery::follower(damaged, out).follow_all();
    return out.finish();
}
