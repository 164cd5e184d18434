#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <vector>

namespace hufflow::detail {

/// Boost works on copies of a filter, while its user holds the original. This carries news between a stream
/// and those that it was copied from, on any thread and whichever is destroyed first.
class lineage {
public:
    [[nodiscard]] lineage descendant() const {
        lineage next;
        next.ancestors_ = ancestors_;
        next.ancestors_.push_back(own_);
        next.start_frame();
        return next;
    }

    void abandon_descendants() noexcept { ++own_->abandons; }
    [[nodiscard]] bool is_abandoned() const noexcept { return abandons() != earlier_abandons_; }

    void report_loss() noexcept {
        for (const auto& ancestor : ancestors_) ancestor->descendant_lost_data = true;
    }
    [[nodiscard]] bool descendant_lost_data() const noexcept { return own_->descendant_lost_data; }

    /// Forgets the news so far.
    void start_frame() noexcept {
        earlier_abandons_ = abandons();
        own_->descendant_lost_data = false;
    }

private:
    struct news {
        std::atomic<std::uint32_t> abandons = 0;
        std::atomic<bool> descendant_lost_data = false;
    };

    [[nodiscard]] std::uint32_t abandons() const noexcept {
        std::uint32_t total = 0;
        for (const auto& ancestor : ancestors_) total += ancestor->abandons;
        return total;
    }

    std::shared_ptr<news> own_ = std::make_shared<news>();
    std::vector<std::shared_ptr<news>> ancestors_;
    std::uint32_t earlier_abandons_ = 0;
};

}  // namespace hufflow::detail
