// Columns that follow from an earlier one: as an end lies near its start, or a state follows from an airport.
#include "transform/stages/columns/writer.hpp"

#include <bit>

namespace hufflow::transforms::columns {
namespace {

/// The rows that pick the one earlier column that is then priced.
constexpr std::size_t compared_steps = 32;
constexpr std::size_t mapped_rows = 256;

/// About the bits of some deltas of `value_at(row)`.
template <class ValueAt>
std::size_t roughness(std::size_t count, ValueAt value_at) {
    const std::size_t stride = std::max<std::size_t>((count - 1) / compared_steps, 1);
    std::size_t bits = 0;
    for (std::size_t row = 1; row < count; row += stride) {
        const number delta = kernels::numbers::zigzag(value_at(row) - value_at(row - 1));
        bits += static_cast<std::size_t>(64 - std::countl_zero(delta));
    }
    return bits;
}

/// In how many of some rows the value is not the one that last went with its key. Keys that share a slot and
/// keys that are new count for less than a plain miss.
std::size_t surprises(number_span keys, number_span values) {
    struct pairing {
        std::uint32_t key = ~0U;
        std::uint32_t value = 0;
    };
    std::array<pairing, 128> latest{};
    const std::size_t stride = std::max<std::size_t>(values.size() / mapped_rows, 1);
    std::size_t quarters = 0;
    for (std::size_t row = 0; row < values.size(); row += stride) {
        const pairing next{static_cast<std::uint32_t>(keys[row]), static_cast<std::uint32_t>(values[row])};
        const pairing before = std::exchange(latest[next.key % latest.size()], next);
        quarters += before.key != next.key ? 1U : 4U * (before.value != next.value);
    }
    return quarters * stride / 4;
}

}  // namespace

bool writer::try_references(number_span values, meaning kind) {
    const std::size_t count = values.size();
    std::optional<std::size_t> nearest;
    std::optional<std::size_t> best_key;
    std::size_t least_roughness = roughness(count, [&](std::size_t row) { return values[row]; }) * 7 / 8;
    std::size_t least_surprises = count / 3;
    // Columns of other lengths are passed over, up to a bound that keeps the time linear.
    const std::size_t oldest = roots_.size() - std::min(roots_.size(), 4 * level_.references);
    for (std::size_t i = roots_.size(), compared = 0; i-- > oldest && compared < level_.references;) {
        const number_span other = roots_[i].values;
        if (other.size() != count) continue;
        ++compared;
        if (roots_[i].limit != 0 && roots_[i].limit <= count / 2) {
            if (const std::size_t missed = surprises(other, values); missed < least_surprises) {
                least_surprises = missed;
                best_key = i;
            }
        }
        if (roots_[i].limit != 0 && kind != meaning::index) continue;
        const std::size_t bits = roughness(count, [&](std::size_t row) { return values[row] - other[row]; });
        if (bits < least_roughness) {
            least_roughness = bits;
            nearest = i;
        }
    }
    if (!nearest && !best_key) return false;

    const base::arena::scope temporary(*memory_);
    const std::uint64_t alone = prices_->price(values);
    return (best_key && try_mapping(values, *best_key, alone)) ||
           (nearest && try_difference(values, *nearest, alone));
}

bool writer::try_difference(number_span values, std::size_t earlier, std::uint64_t rival_bits) {
    const std::span<number> rest = memory_->take<number>(values.size());
    loops_->subtract(values.data(), roots_[earlier].values.data(), rest.size(), rest.data());
    if (!prices_->pays(prices_->price(rest) * 17 / 16 + 24, rival_bits)) return false;
    begin(step::sum);
    out_.spend(values.size());
    refer_to(earlier);
    add(rest, {.depth = 2});
    return true;
}

bool writer::try_mapping(number_span values, std::size_t earlier, std::uint64_t rival_bits) {
    const number_span keys = roots_[earlier].values;
    const auto size = static_cast<std::size_t>(roots_[earlier].limit);
    // Each key gets the value that is in the majority with it, if there is one (Boyer and Moore).
    const std::span<number> entries = memory_->take_filled<number>(size, 0);
    const std::span<std::uint32_t> leads = memory_->take_filled<std::uint32_t>(size, 0);
    for (std::size_t row = 0; row < values.size(); ++row) {
        const auto key = static_cast<std::size_t>(keys[row]);
        entries[key] = leads[key] == 0 ? values[row] : entries[key];
        leads[key] += entries[key] == values[row] ? 1 : ~0U;
    }
    const std::span<number> rest = memory_->take<number>(values.size());
    for (std::size_t row = 0; row < values.size(); ++row)
        rest[row] = values[row] - entries[static_cast<std::size_t>(keys[row])];
    if (!prices_->pays((prices_->price(entries) + prices_->price(rest)) * 9 / 8 + 48, rival_bits))
        return false;

    begin(step::sum);
    begin(step::dictionary);
    out_.spend(2 * values.size());
    out_.varint(size);
    add(entries, {.depth = 3});
    refer_to(earlier);
    add(rest, {.depth = 2});
    return true;
}

void writer::refer_to(std::size_t earlier) {
    begin(step::earlier);
    out_.varint(roots_.size() - earlier);
    out_.spend(roots_[earlier].values.size());
    out_.keep(roots_[earlier].script_position, roots_[earlier].values.size());
}

}  // namespace hufflow::transforms::columns
