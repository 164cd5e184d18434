#include "transform/matches/probe.hpp"

#include "entropy/sampling.hpp"

#include <array>

namespace hufflow::transforms::matches {
namespace {

byte_span gather_sample(byte_span block, std::array<std::uint8_t, sample_size>& room) {
    constexpr std::size_t piece_size = 512;
    constexpr std::size_t pieces = sample_size / piece_size;
    if (block.size() <= sample_size) return block;
    for (std::size_t i = 0; i < pieces; ++i)
        std::ranges::copy(entropy_coding::piece_of(block, i, pieces, piece_size), &room[i * piece_size]);
    return room;
}

/// From 64ths of a bit to quarters.
unsigned price_of(std::uint64_t byte_cost) {
    return static_cast<unsigned>((byte_cost + 8) / 16);
}

// What a sequence costs with a new offset, and at the least with a recent one.
constexpr std::uint64_t sequence_bits = 20;
constexpr std::uint64_t repeating_sequence_bits = 3;

}  // namespace

forecast probe_sample(const context& job, parser& finder, sequence_list& trial) {
    std::array<std::uint8_t, sample_size> room;
    const byte_span sample = gather_sample(job.block, room);
    const std::uint64_t plain_cost = entropy_coding::byte_cost(job.kernel, sample);
    const unsigned plain_price = price_of(plain_cost);

    constexpr effort quick{.parse = strategy::greedy, .table_bits = 11, .skip_strength = 5, .long_step = 64};
    const bool is_whole = sample.size() == job.block.size();
    finder.parse(job.kernel, sample, {.literal_price = plain_price}, is_whole ? job.level.matching : quick,
                 trial);
    const std::uint64_t covered = whole - whole * trial.literals().size() / sample.size();
    const std::uint64_t literal_cost =
        covered < whole / 8 ? plain_cost : entropy_coding::byte_cost(job.kernel, trial.literals());

    // A longer block has more to copy from than its sample had.
    const std::uint64_t kept = is_whole ? whole : whole - covered / 3;
    const auto block_bits = [&](std::uint64_t sequences_bits) {
        const std::uint64_t sample_bits = trial.literals().size() * literal_cost / 64 + sequences_bits;
        return sample_bits * job.block.size() / sample.size() * kept / whole;
    };
    const std::uint64_t all_new_bits = trial.size() * sequence_bits;
    return {.prices = {.plain = plain_price, .literal = price_of(std::max(plain_cost, literal_cost))},
            .plain_bits = job.block.size() * plain_cost / 64,
            .bits = block_bits(all_new_bits),
            .low_bits = block_bits(all_new_bits -
                                   trial.repeated_offsets() * (sequence_bits - repeating_sequence_bits)),
            .covered = covered};
}

}  // namespace hufflow::transforms::matches
