#include "transform/records/detect/sample.hpp"

#include "entropy/runs.hpp"
#include "entropy/sampling.hpp"

namespace hufflow::transforms::records {
namespace {

using kernels::records::first_judged;
using kernels::records::judged_per_step;
using kernels::records::last_judged;
using kernels::records::step;

constexpr std::size_t max_counted_steps = 64;
constexpr std::size_t max_counted = max_counted_steps * judged_per_step;

// Plain logarithms of a small sample's counts make its entropy too low. Grassberger's G(n) (2003) takes
// their place. Less a constant, G(1) is 0, and it rises by 2 / (n - 1) at each even n. Here it is in
// 2^-16 bits, and the table holds what n G(n) gains from one more.
constexpr auto count_gains = [] {
    constexpr std::int64_t bits_per_nat = 94548;
    std::array<std::int32_t, max_counted + 1> gains{};
    std::int64_t g = 0;
    for (std::int64_t n = 2; n <= std::int64_t{max_counted}; n += 2) {
        const std::int64_t rise = 2 * bits_per_nat / (n - 1);
        g += rise;
        gains[static_cast<std::size_t>(n - 1)] = static_cast<std::int32_t>(g + (n - 1) * rise);
        gains[static_cast<std::size_t>(n)] = static_cast<std::int32_t>(g);
    }
    return gains;
}();

class byte_census {
public:
    void add_step(const std::uint8_t* bytes) {
        for (unsigned i = first_judged; i <= last_judged; ++i) likeness_ += count_gains[counts_[bytes[i]]++];
        counted_ += judged_per_step;
    }

    [[nodiscard]] bool is_all(std::uint8_t value) const { return counts_[value] == counted_; }

    /// The entropy of a byte.
    [[nodiscard]] record_sample::cost bits() const {
        const std::int64_t if_all_alike = count_gains[counted_ / 2 * 2];
        const std::int64_t entropy =
            std::max<std::int64_t>(if_all_alike - likeness_ / std::max(counted_, 1U), 0);
        return static_cast<record_sample::cost>(entropy * record_sample::bit >> 16);
    }

private:
    std::array<std::uint16_t, 256> counts_{};
    std::int64_t likeness_ = 0;  ///< The sum of n G(n).
    unsigned counted_ = 0;
};

}  // namespace

record_sample::record_sample(const kernels::records::loops& loops, byte_span block, const grid& where,
                             std::size_t sample_size, base::buffer& scratch)
    : loops_(loops), width_(where.width), row_(where.row), records_in_block_(where.count()) {
    const std::size_t usable = records_in_block_ - where.row;
    const std::size_t least_steps = sample_size / (width_ > 64 ? 1024 : 512);
    steps_ = std::min(std::max(sample_size / (step * width_), least_steps), usable / step);
    if (2 * steps_ > usable / step) steps_ = usable / step;  // scattered positions would overlap
    counted_steps_ = std::min({steps_, sample_size / 256, max_counted_steps});

    // Each column holds the records above the sample's, and then the sample's own.
    stride_ = 2 * steps_ * step + kernels::records::margin;
    const std::size_t size = (width_ + kernels::records::max_field_size) * stride_;
    // Enough for any width, so that a later block does not allocate again. Single bytes need the most.
    constexpr std::size_t extra_columns = kernels::records::max_field_size;
    const std::size_t most = 2 * (1 + extra_columns) * std::min(block.size(), 2 * sample_size) +
                             (max_width + extra_columns) * kernels::records::margin;
    memory_ = reinterpret_cast<std::uint8_t*>(scratch.reserve(std::max(size, most)).data());
    std::array<std::uint8_t*, max_width> columns;
    for (unsigned c = 0; c < width_; ++c) columns[c] = memory_ + c * stride_;

    // Only the first steps are counted, so the order in which positions are taken spreads any few over the
    // block.
    const auto gather = [&](std::size_t first_record, std::size_t at) {
        for (std::size_t i = 0; i < steps_; ++i) {
            const std::size_t record =
                first_record +
                (steps_ == usable / step ? i * step : entropy_coding::scatter(i, usable - step + 1));
            transpose(loops, where, block.data(), record, step, columns.data(), at + i * step);
        }
    };
    if (has_rows()) gather(0, 0);
    gather(where.row, steps_ * step);
    for (unsigned c = 0; c < width_; ++c)
        is_constant_[c] = entropy_coding::is_constant({column(c), steps_ * step});
}

record_sample::cost record_sample::price(const field& part, const field& neighbour, unsigned first_digit) {
    predict(part, neighbour, steps_);
    std::size_t total = 0;
    for (unsigned digit = first_digit; digit < part.size; ++digit)
        total += loops_.price_plane(plane(digit), steps_);
    return static_cast<cost>(total * (bit / kernels::records::price_per_bit) / (steps_ * judged_per_step));
}

record_sample::tally record_sample::count(const field& part, const field& neighbour) {
    if (!part.is_plain()) predict(part, neighbour, counted_steps_);
    tally total;
    for (unsigned digit = 0; digit < part.size; ++digit) {
        const cost bits = plane_entropy(part.is_plain() ? column(part.column(digit)) : plane(digit));
        total.sparse += bits;
        total.dense += bits == 0 ? 0 : std::max(bits, bit);
    }
    return total;
}

record_sample::cost record_sample::first_row_extra(const field& part, const field& neighbour,
                                                   cost elsewhere) {
    if (!part.how.above || (64 * row_ < records_in_block_ && elsewhere > bit)) return 0;
    field first = part;
    first.how.above = false;
    const cost there = first.is_plain() ? static_cast<cost>(part.size) * 8 * bit : price(first, neighbour);
    return static_cast<cost>(static_cast<std::uint64_t>(std::max(there - elsewhere, 0)) * row_ /
                             records_in_block_);
}

const std::uint8_t* record_sample::column(unsigned index) const {
    std::size_t later = 0;
    for (; index >= width_; index -= width_) ++later;
    return memory_ + index * stride_ + steps_ * step + later;
}

void record_sample::predict(const field& part, const field& neighbour, std::size_t steps) {
    kernels::records::field_pass pass{part.how, part.size, steps * step, steps_ * step, {}, {}, {}};
    for (unsigned digit = 0; digit < part.size; ++digit) {
        pass.from[digit] = column(part.column(digit));
        if (part.how.neighbour) pass.neighbour[digit] = column(neighbour.column(digit));
        pass.to[digit] = plane(digit);
    }
    loops_.predict(pass);
}

record_sample::cost record_sample::plane_entropy(const std::uint8_t* plane) const {
    byte_census census;
    constexpr std::size_t first_look = 4;
    for (std::size_t i = 0; i < counted_steps_; ++i) {
        if (i == first_look && census.bits() > 15 * bit / 2) return 8 * bit;  // noise needs no closer look
        census.add_step(plane + i * step);
    }
    if (census.is_all(plane[first_judged])) return 0;

    const cost bits = census.bits();
    const std::size_t table_bits = 128 + 80 * static_cast<std::size_t>(bits) / bit;
    const cost mask = bits < bit ? bit / 8 : 0;
    return std::min(bits + mask + static_cast<cost>(table_bits * bit / records_in_block_), 8 * bit);
}

}  // namespace hufflow::transforms::records
