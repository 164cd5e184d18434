#include "transform/none/none.hpp"

#include "base/byte_order.hpp"
#include "entropy/sampling.hpp"

namespace hufflow::transforms::none {
namespace {

/// In a shorter block, a plan is as quick as a sample.
constexpr std::size_t min_sampled_size = 4096;

/// In 64ths of a bit, if each short piece of the block had its own table.
std::uint64_t local_byte_cost(const context& job) {
    constexpr std::size_t pieces = 8;
    constexpr std::size_t piece_size = min_sampled_size / pieces;
    constexpr std::size_t priced_size = 1 << 16;  // over which a table's own size hardly counts
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < pieces; ++i) {
        code::byte_counts counts{};
        job.kernel.count(entropy_coding::piece_of(job.block, i, pieces, piece_size).data(), piece_size,
                         counts);
        bits += std::min<std::uint64_t>(
            entropy_coding::estimate_section_bits(job.kernel, counts, priced_size), 8 * priced_size);
    }
    return 64 * bits / (pieces * priced_size);
}

/// About how many bytes lie outside runs. A run is taken to be wherever two words, a row apart, are one byte.
std::uint64_t size_outside_runs(byte_span block) {
    constexpr std::size_t looks = 64;
    constexpr std::size_t row_size = kernels::max_lanes;
    std::size_t outside = 0;
    for (std::size_t i = 0; i < looks; ++i) {
        const std::uint8_t* const row = &block[entropy_coding::scatter(i, block.size() - row_size)];
        const std::uint64_t pattern = row[0] * std::uint64_t{0x0101010101010101};
        const bool is_run = base::load_ordered<std::uint64_t>(row) == pattern &&
                            base::load_ordered<std::uint64_t>(row + row_size - 8) == pattern;
        outside += is_run ? 0 : 1;
    }
    return std::uint64_t{block.size()} * outside / looks;
}

}  // namespace

std::optional<estimate> splitter::probe(const context& job) {
    if (job.given.flat_element_size() > 1) return std::nullopt;
    return estimate{.low = 0, .high = 8 * std::uint64_t{job.block.size()}};
}

std::uint64_t splitter::look_closer(const context& job, estimate /*probed*/) {
    if (job.block.size() < min_sampled_size) return 0;
    constexpr std::uint64_t sampling_margin_percent = 4;
    return size_outside_runs(job.block) * local_byte_cost(job) / 64 * (100 - sampling_margin_percent) / 100;
}

}  // namespace hufflow::transforms::none
