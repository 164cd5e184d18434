// Two adjacent bytes belong to one number if the lower carries into the upper. Second differences show that
// best: they are small in the upper byte if it is given the carries, and jump about if it is not.
#include "transform/records/detect/boundaries.hpp"

#include <cstdlib>

namespace hufflow::transforms::records {
namespace {

using cost = record_sample::cost;
using kernels::records::max_field_size;

constexpr cost whole_bit = record_sample::bit;

/// Between a column and the next.
struct joint {
    bool is_linked = false;
    bool big_endian = false;
    std::array<cost, 2> gain{};  ///< From passing carries, by byte order.

    [[nodiscard]] cost strength() const { return gain[big_endian ? 1 : 0]; }
};

class joint_ring {
public:
    explicit joint_ring(record_sample& sample) : sample_(sample), width_(sample.width()) {
        for (unsigned c = 0; c < width_; ++c)
            roughness_[c] = sample.is_constant(c) ? 0 : std::min(top_price(c, 1, false), 8 * whole_bit);
        for (unsigned c = 0; c < width_; ++c) test_carries(c);
        part_opposed_links();
        link_by_custom(favours_big_endian());
        part_opposed_links();
    }

    [[nodiscard]] const joint& after(unsigned column) const { return joints_[wrapped(column)]; }

    /// The column after the joint that is least like the inside of a number.
    [[nodiscard]] unsigned surest_start() const {
        const auto firmness = [&](unsigned c) {
            const joint& next = after(c);
            if (!next.is_linked) return INT32_MIN;
            return next.strength() + roughness(lower(c, next.big_endian)) -
                   roughness(upper(c, next.big_endian));
        };
        unsigned weakest = width_ - 1;
        for (unsigned c = 0; c < width_; ++c) weakest = firmness(c) < firmness(weakest) ? c : weakest;
        return wrapped(weakest + 1);
    }

private:
    [[nodiscard]] unsigned wrapped(unsigned column) const {
        return column < width_ ? column : column - width_;
    }
    static unsigned lower(unsigned column, bool big_endian) { return big_endian ? column + 1 : column; }
    static unsigned upper(unsigned column, bool big_endian) { return big_endian ? column : column + 1; }
    [[nodiscard]] cost roughness(unsigned column) const { return roughness_[wrapped(column)]; }
    [[nodiscard]] bool both_vary(unsigned c) const {
        return !sample_.is_constant(c) && !sample_.is_constant(c + 1);
    }

    cost top_price(unsigned start, unsigned size, bool big_endian, unsigned order = 2) {
        return sample_.price({start, size, big_endian, {.order = order}}, {}, size - 1);
    }

    bool is_still(unsigned column) { return top_price(column, 1, false, 1) == 0; }

    cost carry_gain(unsigned c, bool big_endian) {
        const unsigned top = upper(c, big_endian);
        if (roughness(top) > 15 * whole_bit / 2) return 0;  // noise has nothing to gain
        const cost gain = roughness(top) - top_price(c, 2, big_endian);

        // A steady bend hides the carries in second differences, but not in third ones.
        const bool is_unclear =
            std::abs(gain) < whole_bit / 2 && roughness(lower(c, big_endian)) > roughness(top) + whole_bit;
        if (!is_unclear || roughness(top) < whole_bit) return gain;
        return std::max(gain, top_price(top, 1, false, 3) - top_price(c, 2, big_endian, 3));
    }

    void test_carries(unsigned c) {
        joint& next = joints_[c] = {};
        if (!both_vary(c)) return;
        next.gain = {carry_gain(c, false), carry_gain(c, true)};
        next.big_endian = next.gain[1] > next.gain[0];
        next.is_linked = next.strength() > roughness(upper(c, next.big_endian)) / 16;
    }

    // A number has one byte order.
    void part_opposed_links() {
        for (unsigned c = 0; c < width_; ++c) {
            joint& first = joints_[c];
            joint& second = joints_[wrapped(c + 1)];
            if (!first.is_linked || !second.is_linked || first.big_endian == second.big_endian) continue;
            const bool first_wins = first.strength() + (first.big_endian ? 0 : 1) > second.strength();
            (first_wins ? second : first).is_linked = false;
        }
    }

    [[nodiscard]] bool favours_big_endian() const {
        cost lead = 0;
        for (const joint& next : std::span(joints_).first(width_)) {
            if (next.is_linked) lead += next.big_endian ? next.strength() : -next.strength();
        }
        return lead > 0;
    }

    // Carries do not show in an upper byte that is rough anyway, or in one that changes too seldom for the
    // sample to see. But numbers grow calmer towards the top, and a record seldom mixes byte orders.
    void link_by_custom(bool big_endian) {
        for (unsigned c = 0; c < width_; ++c) {
            joint& next = joints_[c];
            if (next.is_linked || !both_vary(c)) continue;
            next.big_endian = big_endian;
            const cost below = roughness(lower(c, big_endian));
            const cost above = roughness(upper(c, big_endian));
            const bool tops_noise = below > 7 * whole_bit && above < below + whole_bit / 3;
            next.is_linked = tops_noise
                                 ? next.strength() > -whole_bit / 8
                                 : next.strength() == 0 && above == 0 && is_still(upper(c, big_endian));
        }
    }

    record_sample& sample_;
    unsigned width_;
    std::array<cost, max_width> roughness_;
    std::array<joint, max_width> joints_;
};

}  // namespace

void find_fields(record_sample& sample, field_list& fields) {
    fields.clear();
    if (sample.width() == 1) return fields.push_back({});

    const joint_ring joints(sample);
    const unsigned end = joints.surest_start() + sample.width();
    for (unsigned start = end - sample.width(); start < end;) {
        unsigned size = 1;
        while (start + size < end && joints.after(start + size - 1).is_linked) ++size;
        // Of a chain that is too long, the top is the part that can be predicted.
        const bool big_endian = size > 1 && joints.after(start).big_endian;
        size = big_endian ? std::min(size, max_field_size) : (size - 1) % max_field_size + 1;
        fields.push_back({start, size, big_endian});
        start += size;
    }
}

}  // namespace hufflow::transforms::records
