#include "transform/records/detect/lags.hpp"

#include "entropy/sampling.hpp"

namespace hufflow::transforms::records {

using kernels::records::step;

lag_meter::lag_meter(const kernels::records::loops& loops, byte_span block, std::size_t reach)
    : loops_(loops), block_(block.data()), reach_(reach) {
    count_ = std::clamp<std::size_t>(block.size() / 1024, 16, positions_.size());
    const std::size_t share = (block.size() - reach - 2 * step) / count_;
    for (std::size_t i = 0; i < count_; ++i) {
        positions_[i] = static_cast<std::uint32_t>(i * share + entropy_coding::scatter(i, share));
    }
}

unsigned lag_meter::price(std::size_t lag, std::size_t second_lag) const {
    const std::size_t total = loops_.price_lag(block_, positions_.data(), count_, lag, second_lag);
    return static_cast<unsigned>(total * (bit / kernels::records::price_per_bit) / (count_ * step));
}

// Any one lag might be a row or a period of the data, so this takes the dearer of two.
unsigned lag_meter::distant_price(unsigned width) const {
    const std::size_t records = reach_ / width;
    return std::max(price(records * 13 / 14 * width), price(records * 7 / 11 * width));
}

lag_meter::distance_sums lag_meter::distances(std::size_t first_lag) const {
    distance_sums sums;
    loops_.sum_distances(block_, positions_.data(), count_, first_lag, sums.data());
    return sums;
}

}  // namespace hufflow::transforms::records
