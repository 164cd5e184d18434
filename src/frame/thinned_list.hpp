#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hufflow::frame {

/// The most items that a thinned list keeps after its first.
inline constexpr std::size_t max_thinned_items = 4096;

/// The smallest power of two that thins `count` items to the limit. Requires count >= 1.
constexpr std::uint64_t stride_for(std::uint64_t count) noexcept {
    std::uint64_t stride = 1;
    while ((count - 1) / stride > max_thinned_items) stride *= 2;
    return stride;
}

/// A bounded, evenly spaced sample of a sequence of unknown length: items 0, stride, 2 * stride...
template <class Item>
class thinned_list {
public:
    void push_back(const Item& item) {
        if (items_.size() > max_thinned_items && is_due()) drop_every_other();
        if (is_due()) items_.push_back(item);
        ++count_;
    }

    void clear() noexcept {
        items_.clear();
        count_ = 0;
        stride_ = 1;
    }

    [[nodiscard]] std::span<const Item> items() const noexcept { return items_; }
    [[nodiscard]] bool is_complete() const noexcept { return stride_ == 1; }

private:
    [[nodiscard]] bool is_due() const noexcept { return (count_ & (stride_ - 1)) == 0; }

    void drop_every_other() {
        const std::size_t kept = (items_.size() + 1) / 2;
        for (std::size_t i = 1; i < kept; ++i) items_[i] = items_[2 * i];
        items_.resize(kept);
        stride_ *= 2;
    }

    std::vector<Item> items_;
    std::uint64_t count_ = 0;
    std::uint64_t stride_ = 1;
};

}  // namespace hufflow::frame
