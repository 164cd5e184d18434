#include "recovery/series.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace hufflow::test {
namespace {

view content_of(const series& sound, const specimen::block& block) {
    return view(sound.original).subspan(block.content_offset, block.size);
}

const series::frame& frame_at(const series& sound, std::size_t offset) {
    return std::ranges::upper_bound(sound.frames, offset, {}, &series::frame::start)[-1];
}

/// Whether there is damage from the end record before the frame to its own header, and from its end record
/// on.
bool is_adrift(const series& sound, const std::vector<spot>& spots, const series::frame& frame) {
    const auto is_hit = [&](std::size_t from, std::size_t to) {
        return std::ranges::any_of(
            spots, [&](const spot& harm) { return harm.offset < to && harm.offset + harm.removed >= from; });
    };
    const std::size_t end_before = frame.start == 0 ? 0 : frame_at(sound, frame.start - 1).end_record;
    return is_hit(end_before, frame.start + 12) && is_hit(frame.end_record, sound.compressed.size());
}

std::size_t random_place(choices& choose, const series& sound) {
    const series::frame& frame = sound.frames[choose.below(sound.frames.size())];
    const std::size_t header = sound.blocks[choose.below(sound.blocks.size())].start;
    const std::array places{choose.below(sound.compressed.size()),
                            header - 12 + choose.below(24),
                            frame.start,
                            frame.start + choose.below(24),
                            frame.end_record - choose.below(24),
                            frame.end_record + choose.below(frame.end - frame.end_record)};
    return places.at(choose.below(places.size()));
}

spot random_spot(choices& choose, const series& sound) {
    const std::size_t offset = random_place(choose, sound);
    const std::size_t rest = sound.compressed.size() - offset;
    const std::array sizes{std::size_t{512}, choose.size_up_to(2000), 1 + choose.below(rest / 2 + 1)};
    const std::size_t size = std::min(sizes.at(choose.below(sizes.size())), rest);
    const bytes junk = noise(size, choose.below(256));
    const std::size_t frame_end = frame_at(sound, offset).end;
    const spot killed_writer{offset, frame_end - std::min(frame_end, offset), {}};
    const std::array kinds{flipped(sound.compressed, offset),
                           zeroed(offset, size),
                           zeroed(offset, size),
                           spot{offset, size, junk},
                           spot{offset, 0, junk},
                           spot{offset, size, {}},
                           killed_writer};
    // Only their sizes tell twins apart, so they lose no bytes.
    return kinds.at(choose.below(sound.has_twins ? kinds.size() - 2 : kinds.size()));
}

/// Whether the frame has become padding, or less is left of it than of any frame. No reader can know of it.
bool leaves_no_trace(const series& sound, const std::vector<spot>& spots, const series::frame& frame) {
    constexpr std::size_t smallest_frame = 24;
    bytes left;
    for (std::size_t at = frame.start; at < frame.end; ++at) {
        const auto harm = std::ranges::find_if(
            spots, [&](const spot& each) { return at >= each.offset && at - each.offset < each.removed; });
        if (harm == spots.end()) {
            left.push_back(sound.compressed[at]);
        } else if (at - harm->offset < harm->inserted.size()) {
            left.push_back(harm->inserted[at - harm->offset]);
        }
    }
    return left.size() < smallest_frame || left == bytes(left.size());
}

}  // namespace

void series::add(const specimen& next, std::size_t padding) {
    const std::size_t start = compressed.size();
    frames.push_back({start, start + next.end_record(), start + next.compressed.size(), original.size(),
                      next.original.size()});
    for (const specimen::block& block : next.blocks) {
        blocks.push_back(
            {start + block.start, start + block.end, original.size() + block.content_offset, block.size});
    }
    original = joined({original, next.original});
    compressed = joined({compressed, next.compressed, bytes(padding)});
}

series random_series(choices& choose) {
    series sound;
    const std::size_t usual_block_size = min_block_size << choose.below(2);
    sound.has_twins = choose.one_in(8);
    for (std::size_t count = 2 + choose.below(3); count > 0; --count) {
        const std::size_t block_size =
            choose.one_in(4) ? min_block_size << choose.below(3) : usual_block_size;
        const bool is_flushed = choose.one_in(4);
        std::vector<std::size_t> flushes(is_flushed ? 3 : 0);
        for (std::size_t& size : flushes) size = 40 + choose.below(900);
        const std::size_t size = 40 + choose.below(choose.one_in(5) ? 300 : is_flushed ? 8000 : 80'000);
        const std::uint64_t seed = 1000 * count + choose.below(1000);
        bytes content = choose.one_in(3) ? noise(size, seed) : text(size, seed);
        if (sound.has_twins) content = joined({text(usual_block_size), content});
        sound.add(specimen(content, block_size, flushes), choose.one_in(8) ? choose.below(600) : 0);
    }
    return sound;
}

std::vector<spot> random_spots(choices& choose, const series& sound) {
    std::vector<spot> spots(2 + choose.below(2));
    for (spot& harm : spots) harm = random_spot(choose, sound);
    std::ranges::stable_sort(spots, {}, &spot::offset);
    for (std::size_t i = 1; i < spots.size(); ++i) {
        spot& harm = spots[i - 1];
        const std::size_t room = spots[i].offset - harm.offset;
        if (harm.removed <= room) continue;
        harm.removed = room;
        harm.inserted.resize(std::min(harm.inserted.size(), room));
    }
    return spots;
}

bool claims_hold(const series& sound, const std::vector<spot>& spots, const recovered& result) {
    const auto gap_fits = [&](std::size_t from, std::size_t to, const lost_range& claim) {
        if (to < from || to - from < claim.size) return false;
        if (!claim.is_exact || to - from == claim.size) return true;
        std::size_t unknowable = 0;
        for (const series::frame& frame : sound.frames) {
            const bool is_inside = frame.content_offset >= from && frame.content_offset + frame.size <= to;
            if (is_inside && leaves_no_trace(sound, spots, frame)) unknowable += frame.size;
        }
        return to - from - unknowable == claim.size;
    };
    const auto claim_at = [&](std::uint64_t offset) {
        const auto range = std::ranges::find(result.losses, offset, &lost_range::offset);
        return range != result.losses.end() ? *range : lost_range{};
    };

    // Blocks may be alike, so the pieces so far may end at several offsets of the original.
    std::set<std::size_t> ends{0};
    std::uint64_t written = 0;
    const auto may_go_on_at = [&](std::size_t offset) {
        return std::ranges::any_of(ends,
                                   [&](std::size_t end) { return gap_fits(end, offset, claim_at(written)); });
    };
    for (const recovered::piece& piece : result.pieces) {
        std::set<std::size_t> next_ends;
        for (const specimen::block& block : sound.blocks) {
            if (std::ranges::equal(content_of(sound, block), piece.content) &&
                may_go_on_at(block.content_offset))
                next_ends.insert(block.content_offset + block.size);
        }
        ends = next_ends;
        written = piece.offset + piece.content.size();
    }
    return may_go_on_at(sound.original.size());
}

side_losses count_side_losses(const series& sound, const std::vector<spot>& spots, const recovered& result) {
    std::vector<recovered::piece> unclaimed = result.pieces;
    side_losses losses;
    for (const specimen::block& block : sound.blocks) {
        if (std::ranges::any_of(spots, [&](const spot& harm) { return touches(harm, block); })) continue;
        const auto piece =
            std::ranges::find(unclaimed, joined({content_of(sound, block)}), &recovered::piece::content);
        if (piece == unclaimed.end()) {
            ++losses.all;
            losses.anchored += !is_adrift(sound, spots, frame_at(sound, block.start));
        } else {
            unclaimed.erase(piece);
        }
    }
    return losses;
}

bool extends(const recovered& longer, const recovered& result, const specimen& appended) {
    const bytes output = longer.output();
    const auto is_kept = [&](const recovered::piece& piece) {
        return std::ranges::any_of(longer.pieces, [&](const recovered::piece& other) {
            return other.offset == piece.offset && other.content == piece.content;
        });
    };
    return std::ranges::all_of(result.pieces, is_kept) && output.size() >= appended.original.size() &&
           std::ranges::equal(view(output).last(appended.original.size()), appended.original);
}

}  // namespace hufflow::test
