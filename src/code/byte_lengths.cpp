// From counts to code lengths.
#include "code/byte_code.hpp"
#include "code/huffman_depths.hpp"
#include "code/package_merge.hpp"

#include <array>
#include <functional>
#include <numeric>
#include <span>
#include <utility>

namespace hufflow::code {
namespace {

// The symbols that occur, from the rarest up. A radix sort, since a comparison sort of so few keys spends
// its time on mispredicted branches.
class sorted_symbols {
public:
    explicit sorted_symbols(std::span<const std::uint32_t> counts) {
        std::array<std::uint32_t, byte_values> keys;  // a count above a symbol
        std::size_t unsettled = 0;
        for (std::uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
            keys[unsettled] = counts[symbol] << 8 | symbol;
            unsettled += counts[symbol] != 0 ? 1 : 0;
        }
        // A key with no digits left is below all that have some, so it is settled and leaves the sort.
        std::size_t settled = 0;
        for (unsigned shift = 8; unsettled > few_keys; shift += digit_bits) {
            std::array<std::uint32_t, byte_values> sorted;
            sort_by_digit({keys.data(), unsettled}, shift, sorted);
            for (const std::uint32_t key : std::span(sorted).first(std::exchange(unsettled, 0))) {
                const bool is_settled = key >> shift >> digit_bits == 0;
                counts_[settled] = key >> 8;
                symbols_[settled] = static_cast<std::uint8_t>(key);
                keys[unsettled] = key;
                settled += is_settled ? 1 : 0;
                unsettled += is_settled ? 0 : 1;
            }
        }
        size_ = settled;
        append_few({keys.data(), unsettled});
    }

    [[nodiscard]] std::span<const std::uint32_t> counts() const { return {counts_.data(), size_}; }
    [[nodiscard]] std::uint8_t symbol(std::size_t position) const { return symbols_[position]; }

private:
    static constexpr unsigned digit_bits = 7;
    static constexpr std::size_t few_keys = 32;

    // A key's position is the number of keys below it, which vectors count quicker than a pass of the radix
    // sort adds up its buckets. They compare signed numbers, hence the flipped bit.
    void append_few(std::span<const std::uint32_t> keys) {
        const auto as_signed = [](std::uint32_t key) { return static_cast<std::int32_t>(key ^ 1U << 31); };
        std::array<std::int32_t, few_keys> all;
        all.fill(INT32_MAX);
        std::ranges::transform(keys, all.begin(), as_signed);
        for (const std::uint32_t key : keys) {
            std::uint32_t below = 0;
#pragma GCC unroll 8
            for (const std::int32_t other : all) below += other < as_signed(key) ? 1U : 0U;
            counts_[size_ + below] = key >> 8;
            symbols_[size_ + below] = static_cast<std::uint8_t>(key);
        }
        size_ += keys.size();
    }

    static void sort_by_digit(std::span<const std::uint32_t> from, unsigned shift,
                              std::span<std::uint32_t> to) {
        std::array<std::uint32_t, 1 << digit_bits> position{};
        const auto digit = [&](std::uint32_t key) { return (key >> shift) % position.size(); };
        for (const std::uint32_t key : from) ++position[digit(key)];
        std::uint32_t before = 0;
        for (std::uint32_t& entry : position) before += std::exchange(entry, before);
        for (const std::uint32_t key : from) to[position[digit(key)]++] = key;
    }

    std::array<std::uint32_t, byte_values> counts_;
    std::array<std::uint8_t, byte_values> symbols_;
    std::size_t size_;
};

using sorted_lengths = std::array<std::uint8_t, byte_values>;

sorted_lengths limited_lengths(const sorted_symbols& sorted, unsigned limit) {
    std::array<std::uint32_t, package_merge_scratch_size(byte_values, max_length)> scratch;
    sorted_lengths lengths;
    package_merge<std::uint32_t>(sorted.counts(), limit, scratch, lengths);
    return lengths;
}

byte_lengths by_symbol(const sorted_symbols& sorted, const sorted_lengths& in_order) {
    byte_lengths lengths{};
    for (std::size_t i = 0; i < sorted.counts().size(); ++i) lengths.of[sorted.symbol(i)] = in_order[i];
    return lengths;
}

/// Text has none in the upper half.
std::span<const std::uint32_t> used_part(const byte_counts& counts) {
    const std::span<const std::uint32_t> all = counts.of;
    const auto upper = all.last(byte_values / 2);
    return std::reduce(upper.begin(), upper.end(), 0U, std::bit_or()) == 0 ? all.first(byte_values / 2) : all;
}

}  // namespace

// Huffman's own code is quicker to find, and is seldom too long for a short plane.
byte_lengths optimal_byte_lengths(const byte_counts& counts) {
    const sorted_symbols sorted(used_part(counts));
    std::array<std::uint32_t, 2 * byte_values> nodes;
    std::array<std::uint16_t, 2 * byte_values> parents;
    sorted_lengths lengths;
    huffman_depths<std::uint32_t, std::uint16_t>(sorted.counts(), nodes, parents, lengths);
    if (lengths[0] > max_length) lengths = limited_lengths(sorted, max_length);
    return by_symbol(sorted, lengths);
}

// Rare symbols are put in groups of 2 to 32. A group gets one code of at most `cell_bits`, and its members
// share that out equally. They are neighbours in frequency, so little is lost.
byte_lengths celled_byte_lengths(const byte_counts& counts) {
    const sorted_symbols sorted(used_part(counts));
    const std::size_t n = sorted.counts().size();
    std::array<std::uint32_t, byte_values + 1> sum_before;
    sum_before[0] = 0;
    std::inclusive_scan(sorted.counts().begin(), sorted.counts().end(), &sum_before[1]);

    // Two neighbouring groups of one size outweigh this, unless they are of the largest size, of which
    // there are at most 8. With one more for each other size, there are at most 2 x 55 + 8 + 5 groups.
    const std::uint32_t max_group_count = sum_before[n] / 56;
    std::array<std::uint32_t, 1 << cell_bits> group_counts;
    std::array<std::uint8_t, 1 << cell_bits> group_bits;
    std::size_t groups = 0;
    unsigned bits = max_length - cell_bits;
    for (std::size_t first = 0; first < n; first += std::size_t{1} << bits) {
        const auto fits = [&](std::size_t end) {
            return end <= n && sum_before[end] - sum_before[first] <= max_group_count;
        };
        while (bits != 0 && !fits(first + (std::size_t{1} << bits))) --bits;
        group_counts[groups] = sum_before[first + (std::size_t{1} << bits)] - sum_before[first];
        group_bits[groups++] = static_cast<std::uint8_t>(bits);
    }

    const sorted_symbols sorted_groups({group_counts.data(), groups});
    const byte_lengths group_lengths = by_symbol(sorted_groups, limited_lengths(sorted_groups, cell_bits));
    byte_lengths lengths{};
    for (std::size_t group = 0, position = 0; group < groups; ++group) {
        const auto length = static_cast<std::uint8_t>(group_lengths.of[group] + group_bits[group]);
        for (unsigned member = 0; member < 1U << group_bits[group]; ++member)
            lengths.of[sorted.symbol(position++)] = length;
    }
    return lengths;
}

}  // namespace hufflow::code
