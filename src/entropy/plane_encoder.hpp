// A block's planes to the lanes and sections of its payload.
#pragma once

#include "base/planes.hpp"
#include "entropy/lanes.hpp"
#include "entropy/plan.hpp"

#include <optional>
#include <utility>

namespace hufflow::entropy_coding {

/// Planning is kept apart from packing, so that a caller can weigh several sets of planes and pack one.
class plane_encoder final : public plane_sink {
public:
    /// Drops the planes so far. `level` must outlive the block.
    void reset(const kernels::kernel& kernel, std::size_t block_size, const effort& level);

    void add(byte_span plane) override;

    /// About what write() will give; the block's size if the plan has more sections than the format allows.
    [[nodiscard]] std::size_t expected_size() const;

    /// There are two plans, 0 and 1, so that one can be taken back if the next turns out worse.
    void use_plan(unsigned number) noexcept {
        if (std::exchange(plan_number_, number) != number) std::swap(plan_, spare_plan_);
    }

    /// Packs the codes, after the last plane.
    void finish();

    void write(payload_writer& out) const;

private:
    std::optional<lane_encoder> lanes_;
    block_plan plan_;
    block_plan spare_plan_;
    base::buffer streams_;
    const kernels::kernel* kernel_ = nullptr;
    const effort* level_ = nullptr;
    std::size_t block_size_ = 0;
    unsigned plan_number_ = 0;
};

}  // namespace hufflow::entropy_coding
