// Every string in a few windows goes into a table, and strings at even steps through the block are looked up.
// So a lookup falls on any long copy of a window, wherever that starts, and on a known share of the short
// ones. Weighing the hits by that share tells how many copies a window's bytes have.
#include "transform/matches/repeats.hpp"

#include "base/assert.hpp"
#include "entropy/sampling.hpp"
#include "kernels/matches/finding.hpp"

#include <array>
#include <bit>
#include <utility>

namespace hufflow::transforms::matches {
namespace {

using kernels::matches::chunk;
using kernels::matches::min_length;
using kernels::matches::word_steps;

class repeat_survey {
public:
    repeat_survey(const context& job, byte_prices prices, unsigned shortest)
        : block_(job.block.data() + chunk),
          size_(job.block.size() - 2 * std::size_t{chunk}),
          plain_price_(prices.plain),
          shortest_(shortest),
          key_size_(
              std::clamp((4 * key_bits + prices.literal - 1) / prices.literal, min_length, max_key_size)),
          // Primes, so that the lookups fall on every byte of a record in turn.
          lookup_spacing_(size_ < 32768 ? 31 : 127),
          window_count_(std::clamp(size_ / 4096, min_windows, std::max(size_ / 16384 + 1, usual_windows))),
          table_bits_(static_cast<unsigned>(std::bit_width(2 * window_count_ * window_size - 1))),
          table_(job.scratch.reserve_as<std::uint32_t>(std::size_t{1} << table_bits_)) {
        HUFFLOW_ASSERT(window_count_ <= max_windows && shortest <= max_key_size);
        std::fill_n(table_, std::size_t{1} << table_bits_, 0);
    }

    repeats run() {
        key_size_ > 8 ? count_copies<true>() : count_copies<false>();
        std::array<std::uint64_t, length_classes> savings{};
        for (const window& each : std::span(windows_).first(window_count_)) add_savings(each, savings);
        const std::size_t strings = window_count_ * window_size;
        const unsigned value_size = find_value_size();
        return {savings[long_class] / strings, savings[value_size != 0 ? short_class : usual_class] / strings,
                value_size};
    }

private:
    /// A key holds this much information, which is about the least for which a match pays.
    static constexpr unsigned key_bits = 21;
    static constexpr unsigned max_key_size = 16;
    static constexpr std::size_t window_size = 128;
    static constexpr std::size_t min_windows = 4;
    static constexpr std::size_t usual_windows = 16;
    static constexpr std::size_t max_windows = 256;
    /// An entry has the string's index among all the windows' strings, and above that some of its hash.
    static constexpr unsigned index_bits = 15;
    static_assert(max_windows * window_size <= 1U << index_bits);
    /// What a sequence costs beside its offset and its literal run.
    static constexpr unsigned token_bits = 6;

    /// In the order in which a finder prefers them.
    enum length_class : unsigned { long_class, usual_class, short_class, length_classes };

    /// In parts of `whole`, summed over the hits.
    struct copy_sums {
        std::uint32_t copies;
        std::uint32_t sequences;  ///< That a byte of those copies takes.
    };

    struct window {
        std::uint32_t start;
        std::uint32_t entered;  ///< Its strings that no earlier window, nor it, had already.
        std::uint32_t strings;  ///< Those, and all their doubles in the windows, for which they stand.
        std::array<copy_sums, length_classes> sums;
    };

    // The members are copied, since the compiler must fear that a store to the table changes them.
    template <bool HasLongKeys>
    void count_copies() {
        const std::uint8_t* const block = block_;
        std::uint32_t* const table = table_;
        const unsigned slot_shift = 32 - table_bits_;
        const auto hash_at = [block, word = kernels::matches::prefix_hash(key_size_),
                              last_word = key_size_ - 8](std::size_t at) {
            const std::uint64_t rest = HasLongKeys ? 9 * word(block + at + last_word) : 0;
            return static_cast<std::uint32_t>((word(block + at) + rest) >> 32);
        };
        // It is never 0, so an empty slot matches no string.
        const auto tag_of = [](std::uint32_t hash) { return (hash << 1 | 1) << index_bits; };
        constexpr std::uint32_t indexes = 1U << index_bits;

        for (std::size_t number = 0; number < window_count_; ++number) {
            const std::size_t start = start_window(number);
            for (std::size_t i = 0; i < window_size; ++i) {
                const std::uint32_t hash = hash_at(start + i);
                std::uint32_t& slot = table[hash >> slot_shift];
                if (const std::uint32_t index = slot ^ tag_of(hash); index < indexes) [[unlikely]] {
                    count_double(windows_[number], windows_[index / window_size]);
                } else {
                    slot = tag_of(hash) | static_cast<std::uint32_t>(number * window_size + i);
                }
            }
        }
        for (std::size_t at = 0, end = size_, spacing = lookup_spacing_; at < end; at += spacing) {
            const std::uint32_t hash = hash_at(at);
            if (const std::uint32_t index = table[hash >> slot_shift] ^ tag_of(hash); index < indexes)
                [[unlikely]]
                count_hit(windows_[index / window_size], index % window_size, at);
        }
    }

    std::size_t start_window(std::size_t number) {
        const byte_span bytes = entropy_coding::piece_of({block_, size_}, number, window_count_, window_size);
        windows_[number] = {static_cast<std::uint32_t>(bytes.data() - block_), window_size, window_size, {}};
        return windows_[number].start;
    }

    static void count_double(window& later, window& first) {
        --later.entered;
        --later.strings;
        ++first.strings;
    }

    // Both strings lie a chunk from the block's ends, which is as far as they are compared.
    void count_hit(window& in, std::size_t position, std::size_t at) {
        const std::uint8_t* const entered = block_ + in.start + position;
        // Flat data, such as silence, costs next to nothing without matches too, and any sample shows it.
        if (word_steps::word_at(entered) == word_steps::word_at(entered + 8)) return;
        const unsigned after = word_steps::same_after(entered, block_ + at);
        if (entered == block_ + at || after < key_size_) return;
        const unsigned before = word_steps::same_before(entered, block_ + at);
        const unsigned length = before + after;

        // Only a lookup with a whole key in it finds a repeat, so each hit stands for the others too.
        const std::uint32_t hits = std::uint32_t{whole} / (length - key_size_ + 1);
        const bool is_long = before == chunk || after == chunk;
        copy_sums& sums = in.sums[is_long ? long_class : length >= shortest_ ? usual_class : short_class];
        sums.copies += hits * length;
        sums.sequences += is_long ? 0 : hits;
        if (length >= shortest_) return;

        short_hits_ += hits;
        // A value's neighbour may share a byte with that of its copy.
        const std::size_t distance = std::max(at, in.start + position) - std::min(at, in.start + position);
        for (const unsigned size : {length, length - 1})
            aligned_hits_[size] += distance % size == 0 ? hits : 0;
    }

    // Short strings recur in text and code too, where matching them would cost much time for little. Only in
    // an array do the copies lie a multiple of their length apart.
    [[nodiscard]] unsigned find_value_size() const {
        const std::span by_size(aligned_hits_);
        const auto best = std::max_element(by_size.begin() + min_length, by_size.end());
        const bool is_array = 3 * *best > 2 * short_hits_;
        const bool is_common = *best * lookup_spacing_ >= whole * window_count_ * window_size / 8;
        return is_array && is_common ? static_cast<unsigned>(best - by_size.begin()) : 0;
    }

    /// Each class gets what those before it have left uncovered.
    void add_savings(const window& counted, std::array<std::uint64_t, length_classes>& savings) const {
        std::uint64_t copies = 0;
        std::uint64_t covered = 0;
        std::uint64_t saving = 0;
        for (unsigned i = 0; i < length_classes; ++i) {
            if (const copy_sums sums = counted.sums[i]; sums.copies != 0) {
                // A fifth of the strings lose their slot in the table to a later one.
                copies += std::uint64_t{sums.copies} * lookup_spacing_ / counted.entered * 5 / 4;
                // Of a string and its copies one stays, and each of the others copies from the nearest.
                const std::uint64_t before = std::exchange(covered, whole * copies / (copies + whole));
                const auto offset_bits =
                    static_cast<unsigned>(std::bit_width(size_ * whole / (copies + whole) / 2));
                // Where few strings have a copy, saying which do costs about as much as chance copies save.
                const auto run_bits = static_cast<unsigned>(std::bit_width(
                    whole * sums.copies / std::max<std::uint64_t>(copies * sums.sequences, 1)));
                const std::uint64_t price =
                    whole * 4 * (token_bits + offset_bits + run_bits) * sums.sequences / sums.copies;
                saving += (covered - before) * (whole - std::min(whole, price / plain_price_)) / whole;
            }
            savings[i] += counted.strings * saving;
        }
    }

    const std::uint8_t* block_;  ///< Without a chunk at each end.
    std::size_t size_;
    unsigned plain_price_;
    unsigned shortest_;
    unsigned key_size_;
    std::size_t lookup_spacing_;
    std::size_t window_count_;
    unsigned table_bits_;
    std::uint32_t* table_;
    std::array<window, max_windows> windows_;
    std::uint64_t short_hits_ = 0;
    std::array<std::uint64_t, max_key_size> aligned_hits_{};  ///< By the size of a value.
};

}  // namespace

repeats survey_repeats(const context& job, byte_prices prices, unsigned shortest) {
    HUFFLOW_ASSERT(job.block.size() > 4096 && prices.plain != 0 && prices.literal != 0 &&
                   shortest > min_length);
    return repeat_survey(job, prices, shortest).run();
}

}  // namespace hufflow::transforms::matches
