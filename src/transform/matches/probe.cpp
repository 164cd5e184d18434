// Two kinds of repeat need two tests. Words, tags and fields recur so often that a parse of a small sample
// meets them. A duplicated tensor or file recurs once, far away, and only a look at the whole block finds it.
#include "transform/matches/probe.hpp"

#include "base/byte_order.hpp"
#include "entropy/sampling.hpp"

#include <array>
#include <numeric>

namespace hufflow::transforms::matches {
namespace {

constexpr std::size_t piece_size = 512;
constexpr std::size_t pieces = sample_size / piece_size;

/// Shares are in parts of this.
constexpr std::uint64_t whole = 1024;

byte_span piece_of(byte_span block, std::size_t number) {
    const std::size_t share = block.size() / pieces;
    return block.subspan(number * share + entropy_coding::scatter(number, share - piece_size + 1),
                         piece_size);
}

byte_span gather_sample(byte_span block, std::array<std::uint8_t, sample_size>& room) {
    if (block.size() <= sample_size) return block;
    for (std::size_t i = 0; i < pieces; ++i) std::ranges::copy(piece_of(block, i), &room[i * piece_size]);
    return room;
}

/// In 64ths of a bit. No Huffman code is shorter than a bit.
std::uint64_t cost_per_byte(const kernels::kernel& kernel, byte_span bytes) {
    code::byte_counts counts{};
    entropy_coding::count_sample(kernel, bytes, bytes.size() > 2048 ? 2 : 1, counts);
    const kernels::cost_estimate cost = kernel.estimate_cost(counts);
    // The distinct symbols make up for a small sample's fitting its own counts too well.
    return std::clamp<std::uint64_t>(64 * (cost.bits + cost.distinct) / std::max(cost.total, 1U), 64, 64 * 8);
}

constexpr std::size_t key_size = 24;

struct repeat_kind {
    std::size_t size;  ///< At least `key_size`.
    bool may_be_flat;
};

/// Flat data, such as silence, repeats everywhere, but costs next to nothing without matches too.
constexpr repeat_kind any_string{key_size, false};
/// A match costs some 3 bytes, so a shorter one gains little on records of under a bit a byte.
constexpr repeat_kind long_string{64, true};

// Every string in a few windows goes into a table, and one string in each window's length of the block is
// looked up. So one lookup falls on any copy of a window, wherever that starts.
class distant_repeats {
public:
    distant_repeats(const context& job, repeat_kind sought)
        : block_(job.block.first(job.block.size() - sought.size)),
          sought_(sought),
          windows_(std::clamp<std::size_t>(job.block.size() / job.level.matching.window_spacing, min_windows,
                                           max_windows)),
          table_bits_(static_cast<unsigned>(std::bit_width(2 * windows_ * window_size - 1))) {
        const std::size_t slots = std::size_t{1} << table_bits_;
        table_ = job.scratch.reserve_as<std::uint32_t>(slots);
        std::fill_n(table_, slots, 0);
    }

    /// About how much of the block repeats another part of it.
    std::uint64_t share() {
        const auto copies = count_copies();
        // Of a window and its copies, one stays.
        std::uint64_t sum = 0;
        for (std::size_t window = 0; window < windows_; ++window)
            sum += whole - whole / (copies[window] + 1U);
        return sum / windows_;
    }

    /// Counts copies and not windows, since of several equal windows only the last is in the table.
    bool are_common() {
        const auto copies = count_copies();
        return 8 * std::accumulate(copies.begin(), copies.end(), std::size_t{0}) >= windows_;
    }

private:
    static constexpr std::size_t window_size = 128;
    static constexpr std::size_t min_windows = 4;
    static constexpr std::size_t max_windows = 512;
    /// An entry has the string's index among all the windows' strings, and above that some of its hash.
    static constexpr unsigned index_bits = 16;

    /// For each window, and zeros after the last.
    std::array<std::uint8_t, max_windows> count_copies() {
        for (std::size_t window = 0; window < windows_; ++window) enter(window);
        std::array<std::uint8_t, max_windows> copies{};
        for (std::size_t at = 0; at < block_.size(); at += window_size) {
            const std::uint32_t hash = hash_at(at);
            const std::uint32_t found = table_[hash >> (32 - table_bits_)] ^ hash << index_bits;
            if (found >= windows_ * window_size) continue;
            const std::size_t window = found / window_size;
            if (is_copy(start_of(window) + found % window_size, at) && copies[window] < UINT8_MAX)
                ++copies[window];
        }
        return copies;
    }

    [[nodiscard]] std::size_t start_of(std::size_t window) const {
        const std::size_t share = block_.size() / windows_;
        return window * share + entropy_coding::scatter(window, share - window_size);
    }

    [[nodiscard]] std::uint32_t hash_at(std::size_t at) const {
        const auto word = [&](std::size_t i) {
            return base::load_ordered<std::uint64_t>(block_.data() + at + i);
        };
        return static_cast<std::uint32_t>((word(0) + 9 * word(key_size - 8)) * 0x9E3779B185EBCA87 >> 32);
    }

    void enter(std::size_t window) {
        const std::size_t start = start_of(window);
        for (std::size_t i = 0; i < window_size; ++i) {
            const std::uint32_t hash = hash_at(start + i);
            table_[hash >> (32 - table_bits_)] =
                hash << index_bits | static_cast<std::uint32_t>(window * window_size + i);
        }
    }

    [[nodiscard]] bool is_copy(std::size_t a, std::size_t b) const {
        const std::uint8_t* const key = block_.data() + a;
        return a != b && std::equal(key, key + sought_.size, block_.data() + b) &&
               (sought_.may_be_flat || !std::equal(key, key + key_size - 8, key + 8));
    }

    byte_span block_;
    repeat_kind sought_;
    std::size_t windows_;
    unsigned table_bits_;
    std::uint32_t* table_;
};

}  // namespace

forecast probe_sample(const context& job, parser& finder, sequence_list& trial) {
    std::array<std::uint8_t, sample_size> room;
    const byte_span sample = gather_sample(job.block, room);
    const std::uint64_t plain_cost = cost_per_byte(job.kernel, sample);
    const auto literal_price = static_cast<unsigned>((plain_cost + 8) / 16);

    constexpr effort quick{.parse = strategy::greedy, .table_bits = 11, .window_spacing = 0};
    const bool is_whole = sample.size() == job.block.size();
    finder.parse(job.kernel, sample, literal_price, is_whole ? job.level.matching : quick, trial);
    const std::uint64_t covered = whole - whole * trial.literals().size() / sample.size();
    constexpr std::uint64_t sequence_bits = 20;
    const std::uint64_t literal_cost =
        covered < whole / 8 ? plain_cost : cost_per_byte(job.kernel, trial.literals());
    const std::uint64_t sample_bits =
        trial.literals().size() * literal_cost / 64 + trial.size() * sequence_bits;
    std::uint64_t bits = sample_bits * job.block.size() / sample.size();
    // The whole block has more to copy from than the sample had.
    if (!is_whole) bits = bits * (whole - covered / 3) / whole;
    return {literal_price, job.block.size() * plain_cost / 64, bits, covered >= whole / 2};
}

std::uint64_t bits_with_distant_repeats(const context& job, const forecast& sampled) {
    const std::uint64_t seen = distant_repeats(job, any_string).share();
    if (!sampled.is_mostly_matches) {
        // A fifth of the windows' strings lose their slot in the table to a later one.
        const std::uint64_t missed = seen * (whole - seen) / (2 * whole);
        return sampled.bits * (whole - seen - missed) / whole;
    }

    // They may be the repeats that the sample met. So they count alone, and only if they save far more.
    const std::uint64_t distant_bits = sampled.plain_bits * (whole - seen) / whole;
    return distant_bits < sampled.bits / 2 ? distant_bits : sampled.bits;
}

bool has_long_repeats(const context& job) {
    return distant_repeats(job, long_string).are_common();
}

std::uint64_t local_bits(const context& job) {
    std::uint64_t cost = 0;
    for (std::size_t i = 0; i < pieces; ++i)
        cost += cost_per_byte(job.kernel, piece_of(job.block, i).first(piece_size / 2));
    return job.block.size() * cost / (64 * pieces);
}

}  // namespace hufflow::transforms::matches
