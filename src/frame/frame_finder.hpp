// Finds frames from the end of the input, by their end records.
#pragma once

#include "frame/end_record.hpp"
#include "frame/source.hpp"
#include "frame/thinned_list.hpp"

#include <hufflow/seek.hpp>

#include <vector>

namespace hufflow::frame {

/// One frame, opened for random access.
class indexed_frame {
public:
    /// Opens the frame whose last byte is before `end`. Its totals are proved by hopping from the last index
    /// entry to the end record, since a forged size would shift all the frames that follow.
    void open(source& input, std::uint64_t end);

    [[nodiscard]] const frame_header& header() const noexcept { return header_; }
    [[nodiscard]] std::uint64_t start() const noexcept { return header_.start; }
    [[nodiscard]] std::uint64_t size() const noexcept { return size_; }
    [[nodiscard]] std::uint64_t content_size() const noexcept { return index_.end.content_offset; }
    [[nodiscard]] std::uint64_t blocks() const noexcept { return index_.end.blocks; }

    /// Requires content_offset < content_size(). Goes on from the last block found, if that is nearer.
    block_record find_block(source& input, std::uint64_t content_offset);

private:
    block_record read_block(source& input, const position& at) const;

    frame_header header_;
    seek_index index_;
    position cursor_;
    std::uint64_t size_ = 0;
};

/// Maps offsets in the content to frames, however many there are: it keeps a thinned table of them, and
/// expands one stretch of that into a further table when a read falls there.
class frame_finder {
public:
    /// Opens every frame once. An excerpt may start and end inside a series.
    frame_finder(source& input, bool is_excerpt);

    [[nodiscard]] const summary& totals() const noexcept { return totals_; }

    struct found_block {
        block_record record;
        std::uint64_t start;  ///< In the content of all frames.
        frame_header frame;
    };

    /// Requires offset < totals().original_size.
    found_block find_block(source& input, std::uint64_t offset);
    extent find_frame(source& input, std::uint64_t offset);

private:
    /// The end of a frame. Frames are met last first, so content is counted back from the end.
    struct mark {
        std::uint64_t input_offset = 0;
        std::uint64_t content_after = 0;
        std::uint16_t name = 0;  // that the next frame gives it, in a series
    };

    /// The frames after `floor`, last first.
    struct table {
        thinned_list<mark> marks;
        mark floor;

        [[nodiscard]] bool covers(std::uint64_t distance) const noexcept {
            return marks.items().front().content_after < distance && distance <= floor.content_after;
        }
    };

    summary add_table(source& input, mark top, std::uint64_t floor, bool knows_top_name = true);
    void open_frame_at(source& input, std::uint64_t offset);

    summary totals_;
    std::vector<table> tables_;  // each expands a stretch of the one before
    indexed_frame frame_;
    std::uint64_t frame_start_ = 0;  // frame_'s range in the content; empty while it is not open
    std::uint64_t frame_size_ = 0;
};

}  // namespace hufflow::frame
