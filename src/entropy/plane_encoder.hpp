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
    /// Starts a plan.
    void reset(const kernels::kernel& kernel, std::size_t block_size, const effort& level);

    void add(byte_span plane) override;

    /// About what write() will give; the block's size if the plan has more sections than the format allows.
    [[nodiscard]] std::size_t expected_size() const;

    /// Keeps the plan of the planes so far, in place of any that was kept before. Others may then be tried.
    void keep() noexcept { std::swap(plan_, kept_plan_); }

    /// Packs the codes of the plan that was kept. Its planes are still in place.
    void finish();

    void write(payload_writer& out) const;

private:
    std::optional<lane_encoder> lanes_;
    block_plan plan_;
    block_plan kept_plan_;
    base::buffer streams_;
    const kernels::kernel* kernel_ = nullptr;
    std::size_t block_size_ = 0;
};

}  // namespace hufflow::entropy_coding
