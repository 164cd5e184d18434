#pragma once

#include <hufflow/recover.hpp>

#include <vector>

namespace hufflow::recovery {

/// Puts blocks at their offsets, fills the gaps with zeros, and joins losses that touch into one range.
class output {
public:
    using write_function = std::function<void(std::span<const std::byte>)>;
    using loss_function = std::function<void(const lost_range&)>;

    /// The functions must outlive it.
    output(const write_function& write, const loss_function& on_loss, std::uint64_t input_size);

    /// Content offsets are those of the current frame, and never fall.
    void put(std::uint64_t content_offset, std::span<const std::byte> original);
    void end_frame(std::uint64_t content_size);

    void note_damage() { totals_.found_damage = true; }
    void lose_unknown_amount() { gap_is_exact_ = false; }

    recovery_summary finish();

private:
    void lose_up_to(std::uint64_t content_offset);
    void fill_gap();

    const write_function& write_;
    const loss_function& on_loss_;
    recovery_summary totals_;
    std::uint64_t zeros_allowed_;  // besides one for each byte restored
    std::uint64_t content_offset_ = 0;
    std::uint64_t gap_size_ = 0;
    bool gap_is_exact_ = true;
    std::vector<std::byte> zeros_;
};

}  // namespace hufflow::recovery
