#include "recovery/boundaries.hpp"

#include <utility>

namespace hufflow::recovery {
namespace {

/// Bounds the memory. Frames beyond these are searched as one stretch.
constexpr std::size_t most_starts = 1 << 17;

}  // namespace

std::optional<std::uint64_t> boundaries::next_from(std::uint64_t offset) {
    if (!std::exchange(has_counted_, true)) count_back_to(offset);
    while (!starts_.empty() && starts_.front() < offset) starts_.pop_front();
    return starts_.empty() ? std::nullopt : std::optional(starts_.front());
}

void boundaries::count_back_to(std::uint64_t offset) {
    const budget untouched = medium_.effort;
    auto start = start_of_frame_before(medium_.input.size());
    for (; start && *start >= offset; start = start_of_frame_before(*start)) {
        if (starts_.size() == most_starts) starts_.pop_back();
        starts_.push_front(*start);
        medium_.effort = untouched;  // each step passes all that it reads, so none is in vain
    }
}

/// An end record tells where its frame starts, unless bytes were added or taken away. So that place must
/// have the frame's header, or else another frame must end there.
std::optional<std::uint64_t> boundaries::start_of_frame_before(std::uint64_t offset) {
    const std::uint64_t frame_end = medium_.input.skip_zeros_back(offset);
    if (frame_end < smallest_frame) return std::nullopt;
    if (const auto empty = medium_.frame_at(frame_end - smallest_frame)) {
        const auto end = medium_.record_at(frame_end - header_size);
        if (end && end->claims == record_header{.check = empty->tag}) return empty->start;
    }
    const auto end = medium_.end_before(frame_end);
    const auto start = end ? end->frame_start() : std::nullopt;
    if (!end || !start) return std::nullopt;
    const auto frame = medium_.frame_at(*start);
    return (frame && end->closes(*frame)) || medium_.end_before(*start) ? start : std::nullopt;
}

}  // namespace hufflow::recovery
