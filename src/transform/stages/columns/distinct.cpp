#include "transform/stages/columns/distinct.hpp"

#include <array>
#include <bit>
#include <numeric>
#include <utility>

namespace hufflow::transforms::columns {
namespace {

/// Values between two looks at how full the table is.
constexpr std::size_t batch_size = 256;

/// Values that were made to collide end the search, so its time stays linear.
constexpr std::size_t most_probes_each = 8;

std::size_t slot_for(number value, unsigned shift) {
    return static_cast<std::size_t>((value ^ value >> 29) * 0x9E3779B185EBCA87 >> shift);
}

/// Open addressing. It is kept sparse, since a collision is a mispredicted branch.
class value_table {
public:
    value_table(std::span<number> entries, base::arena& memory) : entries_(entries), memory_(memory) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t probes() const { return probes_; }

    void add(number_span batch, number* indexes) {
        if (const std::size_t least = 4 * (size_ + batch.size()); least > slots_.size()) grow(least);
        std::uint32_t* const slots = slots_.data();
        number* const entries = entries_.data();
        const std::size_t mask = slots_.size() - 1;
        const unsigned shift = shift_;
        std::uint32_t size = size_;
        const bool were_known = size != 0 && 16 * added_ < batch_size;
        for (const number value : batch) {
            // Where nearly all values are known, this branch is foreseen, and nothing waits for a store.
            if (const std::uint32_t known = slots[slot_for(value, shift)];
                were_known && known != empty && entries[known] == value) {
                *indexes++ = known;
                continue;
            }
            // An empty slot leads to the next entry, so a new value takes no branch of its own.
            entries[size] = value;
            std::size_t slot = slot_for(value, shift);
            std::uint32_t index = std::min(slots[slot], size);
            for (; entries[index] != value; index = std::min(slots[slot], size), ++probes_)
                slot = (slot + 1) & mask;
            slots[slot] = index;
            size += index == size ? 1 : 0;
            *indexes++ = index;
        }
        added_ = size - size_;
        size_ = size;
    }

private:
    static constexpr std::uint32_t empty = ~0U;

    void grow(std::size_t least) {
        slots_ = memory_.take_filled(std::max(4 * slots_.size(), std::bit_ceil(2 * least)), empty);
        shift_ = 64 - static_cast<unsigned>(std::countr_zero(slots_.size()));
        for (std::uint32_t index = 0; index < size_; ++index) {
            std::size_t slot = slot_for(entries_[index], shift_);
            while (slots_[slot] != empty) slot = (slot + 1) & (slots_.size() - 1);
            slots_[slot] = index;
        }
    }

    std::span<number> entries_;
    base::arena& memory_;
    std::span<std::uint32_t> slots_;
    std::uint32_t size_ = 0;
    std::uint32_t added_ = 0;  ///< By the last batch.
    unsigned shift_ = 0;
    std::size_t probes_ = 0;
};

/// A radix sort by the top bits of the keys, which an insertion sort or std::sort then finishes.
void sort_by_key(std::span<std::uint32_t>& order, number_span keys, unsigned key_bits, base::arena& memory) {
    constexpr unsigned digit_bits = 8;
    constexpr unsigned sorted_bits = 3 * digit_bits;
    const unsigned lowest = key_bits - std::min(key_bits, sorted_bits);
    std::span<std::uint32_t> other = memory.take<std::uint32_t>(order.size());
    for (unsigned shift = lowest; shift < key_bits; shift += digit_bits) {
        std::array<std::uint32_t, 1 << digit_bits> next{};
        const auto digit = [&](std::uint32_t index) {
            return static_cast<std::uint8_t>(keys[index] >> shift);
        };
        for (const std::uint32_t index : order) ++next[digit(index)];
        std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
        for (const std::uint32_t index : order) other[next[digit(index)]++] = index;
        std::swap(order, other);
    }
    for (auto first = order.begin(); lowest != 0 && first != order.end();) {
        const auto last = std::find_if(first + 1, order.end(), [&](std::uint32_t index) {
            return keys[index] >> lowest != keys[*first] >> lowest;
        });
        if (last - first > 1)
            std::sort(first, last, [&](std::uint32_t a, std::uint32_t b) { return keys[a] < keys[b]; });
        first = last;
    }
}

}  // namespace

std::span<number> list_distinct(number_span values, std::size_t most, std::span<number> indexes,
                                base::arena& memory) {
    const std::span<number> entries = memory.take<number>(most + batch_size + 1);
    const base::arena::scope temporary(memory);
    value_table table(entries, memory);
    for (std::size_t seen = 0; seen < values.size();) {
        const number_span batch = values.subspan(seen, std::min(batch_size, values.size() - seen));
        table.add(batch, &indexes[seen]);
        seen += batch.size();
        if (table.size() > most ||
            (most < values.size() && is_too_varied(table.size(), seen, values.size())) ||
            table.probes() > most_probes_each * seen)
            return {};
    }
    return entries.first(table.size());
}

std::size_t count_repeats(number_span values, base::arena& memory) {
    const base::arena::scope temporary(memory);
    const std::span<std::uint32_t> latest =
        memory.take_filled<std::uint32_t>(2 * std::bit_ceil(values.size()), 0);
    const auto shift = static_cast<unsigned>(64 - std::countr_zero(latest.size()));
    std::size_t repeats = 0;
    for (std::uint32_t i = 1; i < values.size(); ++i)
        repeats += values[std::exchange(latest[slot_for(values[i], shift)], i)] == values[i] ? 1U : 0U;
    return repeats;
}

void sort_entries(const kernels::numbers::loops& loops, std::span<number> entries, std::span<number> indexes,
                  base::arena& memory) {
    const base::arena::scope temporary(memory);
    const kernels::numbers::range whole = loops.survey(entries.data(), entries.size());
    const std::span<number> keys = memory.take<number>(entries.size());
    std::ranges::transform(entries, keys.begin(), [&](number entry) { return entry - whole.least; });
    std::span<std::uint32_t> order = memory.take<std::uint32_t>(entries.size());
    std::iota(order.begin(), order.end(), 0U);
    sort_by_key(order, keys, 64 - static_cast<unsigned>(std::countl_zero(whole.most - whole.least)), memory);

    const std::span<number> ranks = memory.take<number>(entries.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        entries[rank] = keys[order[rank]] + whole.least;
        ranks[order[rank]] = rank;
    }
    loops.look_up(ranks.data(), indexes.data(), indexes.size());
}

}  // namespace hufflow::transforms::columns
