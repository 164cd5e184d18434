// Divides a plane into regions that each deserve a table of their own.
#pragma once

#include "entropy/effort.hpp"
#include "entropy/runs.hpp"
#include "kernels/kernel.hpp"

#include <vector>

namespace hufflow::entropy_coding {

struct region {
    byte_span bytes;
    std::size_t size_outside_runs;
    code::byte_counts* sample;  ///< Of the bytes outside runs.
    std::uint64_t bits;         ///< What it would take alone.
    std::uint64_t bits_with_next;
};

class region_finder {
public:
    /// A plane has no more regions than this.
    static constexpr std::size_t max_regions = 256;

    void reserve(std::size_t regions) {
        regions_.reserve(regions);
        samples_.reserve(regions);
    }

    /// The result lasts until the next call.
    std::span<const region> find(const kernels::kernel& kernel, byte_span plane, const run_list& runs,
                                 const effort& level, unsigned sampling);

private:
    void join_similar(const kernels::kernel& kernel, const effort& level);

    std::vector<region> regions_;
    std::vector<code::byte_counts> samples_;
};

}  // namespace hufflow::entropy_coding
