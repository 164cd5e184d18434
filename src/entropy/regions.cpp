#include "entropy/regions.hpp"

#include "entropy/sampling.hpp"

#include <bit>

namespace hufflow::entropy_coding {
namespace {

void add(code::byte_counts& sum, const code::byte_counts& more) {
    for (unsigned symbol = 0; symbol < code::byte_values; ++symbol) sum.of[symbol] += more.of[symbol];
}

std::uint64_t cost_in_bits(const kernels::kernel& kernel, const code::byte_counts& sample, std::size_t size,
                           const effort& level) {
    const std::uint64_t stored_bits = 8 * std::uint64_t{size};
    return std::min(estimate_section_bits(kernel, sample, size) + 8 * level.table_penalty, stored_bits);
}

}  // namespace

std::span<const region> region_finder::find(const kernels::kernel& kernel, byte_span plane,
                                            const run_list& runs, const effort& level, unsigned sampling) {
    const std::size_t chunk_size =
        level.chunk_size == 0 ? plane.size()
                              : std::max(level.chunk_size, std::bit_ceil(plane.size()) / max_regions);
    const std::size_t chunks = (plane.size() + chunk_size - 1) / chunk_size;
    samples_.assign(chunks, {});
    regions_.resize(chunks);
    for (std::size_t i = 0; i < chunks; ++i) {
        region& chunk = regions_[i];
        const byte_span rest = plane.subspan(i * chunk_size);
        chunk = {rest.first(std::min(chunk_size, rest.size())), 0, &samples_[i], 0, 0};
        runs.for_each_slice(chunk.bytes, [&](byte_span slice, bool is_run) {
            if (is_run) return;
            chunk.size_outside_runs += slice.size();
            count_sample(kernel, slice, sampling, *chunk.sample);
        });
    }
    if (chunks > 1) join_similar(kernel, level);
    return regions_;
}

// Joins the two neighbours that gain most by sharing a table, until none do. Going best first, and not
// from left to right, leaves the boundaries where the data changes most.
void region_finder::join_similar(const kernels::kernel& kernel, const effort& level) {
    const auto weigh_with_next = [&](std::size_t i) {
        if (i + 1 >= regions_.size()) return;
        code::byte_counts both = *regions_[i].sample;
        add(both, *regions_[i + 1].sample);
        const std::size_t size = regions_[i].size_outside_runs + regions_[i + 1].size_outside_runs;
        regions_[i].bits_with_next = cost_in_bits(kernel, both, size, level);
    };
    const auto gain_at = [&](std::size_t i) {
        return static_cast<std::int64_t>(regions_[i].bits + regions_[i + 1].bits -
                                         regions_[i].bits_with_next);
    };

    for (std::size_t i = 0; i < regions_.size(); ++i) {
        regions_[i].bits = cost_in_bits(kernel, *regions_[i].sample, regions_[i].size_outside_runs, level);
        weigh_with_next(i);
    }
    while (regions_.size() > 1) {
        std::size_t best = 0;
        for (std::size_t i = 1; i + 1 < regions_.size(); ++i) {
            if (gain_at(i) > gain_at(best)) best = i;
        }
        if (gain_at(best) < 0) return;

        region& joined = regions_[best];
        const auto next = regions_.begin() + static_cast<std::ptrdiff_t>(best + 1);
        joined.bytes = {joined.bytes.data(), joined.bytes.size() + next->bytes.size()};
        joined.size_outside_runs += next->size_outside_runs;
        joined.bits = joined.bits_with_next;
        add(*joined.sample, *next->sample);
        regions_.erase(next);
        weigh_with_next(best);
        if (best > 0) weigh_with_next(best - 1);
    }
}

}  // namespace hufflow::entropy_coding
