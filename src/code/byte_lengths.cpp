// From counts to code lengths.
#include "code/byte_code.hpp"
#include "code/package_merge.hpp"

#include <array>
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
        std::array<std::uint32_t, byte_values> spare;
        std::size_t n = 0;
        std::uint32_t bits_in_use = 0;
        for (std::uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
            const std::uint32_t key = counts[symbol] << 8 | symbol;
            keys[n] = key;
            bits_in_use |= key;
            n += key > 0xFF ? 1 : 0;
        }
        std::span from(keys.data(), n);
        std::span to(spare.data(), n);
        for (unsigned shift = 8; shift < 32 && bits_in_use >> shift != 0; shift += digit_bits) {
            sort_by_digit(from, shift, to);
            std::swap(from, to);
        }
        size_ = n;
        for (std::size_t i = 0; i < n; ++i) {
            counts_[i] = from[i] >> 8;
            symbols_[i] = static_cast<std::uint8_t>(from[i]);
        }
    }

    [[nodiscard]] std::span<const std::uint32_t> counts() const { return {counts_.data(), size_}; }
    [[nodiscard]] std::uint8_t symbol(std::size_t place) const { return symbols_[place]; }

private:
    static constexpr unsigned digit_bits = 6;

    static void sort_by_digit(std::span<const std::uint32_t> from, unsigned shift,
                              std::span<std::uint32_t> to) {
        std::array<std::uint32_t, 1 << digit_bits> place{};
        const auto digit = [&](std::uint32_t key) { return (key >> shift) % place.size(); };
        for (const std::uint32_t key : from) ++place[digit(key)];
        std::uint32_t before = 0;
        for (std::uint32_t& entry : place) before += std::exchange(entry, before);
        for (const std::uint32_t key : from) to[place[digit(key)]++] = key;
    }

    std::array<std::uint32_t, byte_values> counts_;
    std::array<std::uint8_t, byte_values> symbols_;
    std::size_t size_;
};

byte_lengths limited_lengths(std::span<const std::uint32_t> counts, unsigned limit) {
    const sorted_symbols sorted(counts);
    std::array<std::uint32_t, package_merge_scratch_size(byte_values, max_length)> scratch;
    std::array<std::uint8_t, byte_values> sorted_lengths;
    package_merge<std::uint32_t>(sorted.counts(), limit, scratch, sorted_lengths);

    byte_lengths lengths{};
    for (std::size_t i = 0; i < sorted.counts().size(); ++i) lengths.of[sorted.symbol(i)] = sorted_lengths[i];
    return lengths;
}

}  // namespace

byte_lengths optimal_byte_lengths(const byte_counts& counts) {
    return limited_lengths(counts.of, max_length);
}

// Rare symbols are put in groups of 2 to 32. A group gets one code of at most `cell_bits`, and its members
// share that out equally. They are neighbours in frequency, so little is lost.
byte_lengths celled_byte_lengths(const byte_counts& counts) {
    const sorted_symbols sorted(counts.of);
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

    const byte_lengths group_lengths = limited_lengths({group_counts.data(), groups}, cell_bits);
    byte_lengths lengths{};
    for (std::size_t group = 0, place = 0; group < groups; ++group) {
        const auto length = static_cast<std::uint8_t>(group_lengths.of[group] + group_bits[group]);
        for (unsigned member = 0; member < 1U << group_bits[group]; ++member)
            lengths.of[sorted.symbol(place++)] = length;
    }
    return lengths;
}

}  // namespace hufflow::code
