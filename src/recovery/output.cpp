#include "recovery/output.hpp"

#include <hufflow/params.hpp>

#include <algorithm>

namespace hufflow::recovery {
namespace {

/// Offsets can be forged, so gaps are believed only in proportion to the input. A small input may be an
/// empty disk image, which shrinks by about 2^14. A large one is given an ordinary ratio.
std::uint64_t credible_loss(std::uint64_t input_size) {
    constexpr std::uint64_t least = 64 << 20;
    constexpr std::uint64_t small_input = 256 << 10;
    return std::max({least, std::min(input_size, small_input) << 14, 16 * input_size});
}

}  // namespace

output::output(const write_function& write, const loss_function& on_loss, std::uint64_t input_size)
    : write_(write), on_loss_(on_loss), zeros_allowed_(credible_loss(input_size)) {}

void output::put(std::uint64_t content_offset, std::span<const std::byte> original) {
    lose_up_to(content_offset);
    fill_gap();
    write_(original);
    content_offset_ += original.size();
    totals_.restored_size += original.size();
}

void output::end_frame(std::uint64_t content_size) {
    lose_up_to(content_size);
    content_offset_ = 0;
}

recovery_summary output::finish() {
    fill_gap();
    return totals_;
}

void output::lose_up_to(std::uint64_t content_offset) {
    const std::uint64_t size = content_offset - content_offset_;
    content_offset_ = content_offset;
    if (size <= zeros_allowed_ + totals_.restored_size - totals_.lost_size - gap_size_) {
        gap_size_ += size;
    } else {
        lose_unknown_amount();
    }
}

void output::fill_gap() {
    if (gap_size_ == 0 && gap_is_exact_) return;
    if (on_loss_) on_loss_({totals_.restored_size + totals_.lost_size, gap_size_, gap_is_exact_});
    note_damage();
    ++totals_.lost_ranges;
    totals_.lost_size += gap_size_;
    gap_is_exact_ = true;
    while (gap_size_ != 0) {
        const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(gap_size_, default_block_size));
        zeros_.resize(std::max(zeros_.size(), size));
        write_(std::span(zeros_).first(size));
        gap_size_ -= size;
    }
}

}  // namespace hufflow::recovery
