#include "frame/frame_finder.hpp"

#include "base/byte_order.hpp"
#include "base/sizes.hpp"
#include "frame/scanner.hpp"
#include "frame/series.hpp"

#include <hufflow/error.hpp>

#include <algorithm>
#include <utility>

namespace hufflow::frame {
namespace {

void require(bool condition, std::uint64_t offset) {
    if (!condition) throw error(errc::corrupt, "an end record does not match its frame", offset);
}

/// Where the zeros just before `end` begin.
std::uint64_t before_padding(source& input, std::uint64_t end) {
    constexpr std::size_t max_step = 4096;
    for (std::size_t step = 1; end != 0; step = std::min(2 * step, max_step)) {
        const std::size_t size = base::at_most(end, step);
        const auto bytes = input.read(end - size, size);
        for (auto last = bytes.rbegin(); last != bytes.rend(); ++last, --end) {
            if (*last != std::byte{0}) return end;
        }
    }
    return end;
}

}  // namespace

void indexed_frame::open(source& input, std::uint64_t end) {
    require(end >= 2 * header_size, end);
    const auto footer = base::load_ordered<std::uint32_t>(input.read(end - footer_size, footer_size).data());
    const std::size_t payload_size = payload_size_in(footer);
    require(payload_size <= max_end_payload_size() && payload_size <= end - 2 * header_size, end);

    const std::uint64_t record_offset = end - payload_size - header_size;
    const auto payload = input.read(end - payload_size, payload_size);
    index_.parse(payload, record_offset);
    const std::uint32_t detail = payload.empty() ? 0 : end_detail(payload.first(payload_size - footer_size));
    require(footer == footer_of(record_kind::end, detail, payload_size), record_offset);
    require(index_.end.frame_offset <= record_offset, record_offset);

    const std::uint64_t start = record_offset - index_.end.frame_offset;
    size_ = end - start;
    header_ = read_frame_header(input.read_header(start), start);
    index_.entries.front() = cursor_ = position::first_in(header_);

    position at = index_.entries.back();
    while (at.blocks < index_.end.blocks) at = at.after(read_block(input, at).header);
    index_.end.previous_check = at.previous_check;
    require(at == index_.end, record_offset);
    const record_header expected{record_kind::end, at.previous_check, detail, payload_size};
    require(read_record_header(input.read_header(record_offset), header_, at) == expected, record_offset);
}

block_record indexed_frame::find_block(source& input, std::uint64_t content_offset) {
    const position& entry =
        *(std::ranges::upper_bound(index_.entries, content_offset, {}, &position::content_offset) - 1);
    if (cursor_.content_offset < entry.content_offset || cursor_.content_offset > content_offset) {
        cursor_ = entry;
    }
    for (;;) {
        const block_record block = read_block(input, cursor_);
        cursor_ = cursor_.after(block.header);
        if (cursor_.content_offset > content_offset) return block;
    }
}

block_record indexed_frame::read_block(source& input, const position& at) const {
    const std::uint64_t offset = header_.start + at.frame_offset;
    require(at.frame_offset < index_.end.frame_offset, offset);
    const header_view bytes = input.read_header(offset);
    block_record block{read_record_header(bytes, header_, at), at, offset};
    if (block.header.kind == record_kind::pieced) {
        const opening_record opening(header_, at);
        opening.require_header(bytes, offset);
        block.lead = opening.payload_size();
        piece_trail trail(block, header_.block_size);
        if (!trail.hop(input, header_.start + index_.end.frame_offset)) trail.refuse_header();
        require(trail.is_closed(), offset);
        block = trail.block();
    }
    const record_header& header = block.header;
    const position next = at.after(header);
    require(header.kind != record_kind::end && next.frame_offset <= index_.end.frame_offset &&
                header.original_size() <= content_size() - at.content_offset,
            offset);
    return block;
}

frame_finder::frame_finder(source& input, bool is_excerpt) {
    try {
        require(input.size() >= header_size, 0);
        read_frame_header(input.read_header(0), 0);  // foreign data is refused before any search
        totals_ = add_table(input, {input.size(), 0}, 0, !is_excerpt);
        require(is_excerpt || tables_.back().floor.name == 0, 0);
        totals_.compressed_size = input.size();
    } catch (const error& failure) {
        // From the end, a cut, a later version and damage all look alike. From the front they do not.
        if (failure.reason() != errc::io && !is_excerpt) survey(input);
        throw;
    }
}

frame_finder::found_block frame_finder::find_block(source& input, std::uint64_t offset) {
    if (offset < frame_start_ || offset - frame_start_ >= frame_size_) open_frame_at(input, offset);
    const block_record record = frame_.find_block(input, offset - frame_start_);
    return {record, frame_start_ + record.at.content_offset, frame_.header()};
}

extent frame_finder::find_frame(source& input, std::uint64_t offset) {
    if (offset < frame_start_ || offset - frame_start_ >= frame_size_) open_frame_at(input, offset);
    return {frame_start_, frame_size_, frame_.start(), frame_.size()};
}

/// Lists the frames between the input offset `floor` and `top`, and returns their totals.
summary frame_finder::add_table(source& input, mark top, std::uint64_t floor, bool knows_top_name) {
    table added;
    summary found;
    mark at{before_padding(input, top.input_offset), top.content_after, top.name};
    do {
        frame_.open(input, at.input_offset);
        const std::uint64_t content_after = at.content_after + frame_.content_size();
        require(content_after >= at.content_after, at.input_offset);
        const series_link link = series_link::of(frame_.header());
        if (found.frames == 0 && !knows_top_name) at.name = link.own;
        require(link.own == at.name, at.input_offset);
        added.marks.push_back(at);
        at = {before_padding(input, frame_.start()), content_after, link.previous};
        ++found.frames;
        found.blocks += frame_.blocks();
    } while (at.input_offset > floor);
    found.original_size = at.content_after - top.content_after;
    added.floor = at;
    tables_.push_back(std::move(added));
    return found;
}

void frame_finder::open_frame_at(source& input, std::uint64_t offset) {
    const std::uint64_t distance = totals_.original_size - offset;
    frame_size_ = 0;
    while (!tables_.back().covers(distance)) tables_.pop_back();
    for (;;) {
        const table& nearest = tables_.back();
        const auto marks = nearest.marks.items();
        const auto below = std::ranges::lower_bound(marks, distance, {}, &mark::content_after);
        const mark top = *(below - 1);
        const mark floor = below == marks.end() ? nearest.floor : *below;
        const std::uint64_t size = floor.content_after - top.content_after;
        // The sizes can differ from those first seen only if the input has changed since.
        if (nearest.marks.is_complete()) {
            frame_.open(input, top.input_offset);
            require(frame_.content_size() == size, top.input_offset);
            frame_start_ = totals_.original_size - floor.content_after;
            frame_size_ = size;
            return;
        }
        const bool unchanged = add_table(input, top, floor.input_offset).original_size == size;
        if (!unchanged) tables_.pop_back();
        require(unchanged, top.input_offset);
    }
}

}  // namespace hufflow::frame
