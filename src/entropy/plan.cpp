#include "entropy/plan.hpp"

#include "entropy/lanes.hpp"
#include "entropy/sampling.hpp"
#include "entropy/standard_tables.hpp"

#include <bit>
#include <numeric>

namespace hufflow::entropy_coding {
namespace {

// A code built from this many samples is within about 0.3% of the best one.
constexpr std::size_t min_sample_size = 8192;

// A longer region nearly always does better with a table of its own.
constexpr std::size_t max_standard_size = 4096;

constexpr std::size_t typical_header_size = 3;

// Storage is reserved for so many planes, and grows for more. The widest records have hundreds.
constexpr std::size_t usual_planes = 12;
constexpr std::size_t planes_of_wide_records = 512;

unsigned sampling_for(byte_span plane, const effort& level) {
    // Rounded up, so that a plane a few bytes short of a power of two is sampled like one.
    const std::size_t affordable = std::bit_ceil(plane.size()) / min_sample_size;
    return static_cast<unsigned>(std::clamp<std::size_t>(affordable, 1, level.sampling));
}

}  // namespace

void block_plan::reserve(std::size_t block_size, const effort& level) {
    const std::size_t chunks = usual_planes + (level.chunk_size == 0 ? 0 : block_size / level.chunk_size);
    const std::size_t runs = level.min_run == 0 ? 0 : block_size / level.min_run;
    runs_.reserve(runs);
    region_finder_.reserve(std::min(chunks, region_finder::max_regions));
    const std::size_t short_planes = std::min(planes_of_wide_records, max_sections(block_size));
    sections_.reserve(short_planes + chunks + 2 * runs);
    tables_.reserve(short_planes + std::min(chunks, usual_planes * region_finder::max_regions));
}

void block_plan::reset(std::size_t block_size, const effort& level) {
    reserve(block_size, level);
    sections_.clear();
    tables_.clear();
    // Only a vector decoder gains from celled codes.
    is_for_scalar_loops_ = lanes_for(block_size, level) < kernels::lanes_per_stream;
    level_ = level;
    planes_ = 0;
    huffman_bytes_ = 0;
    expected_size_ = 0;
}

void block_plan::add_plane(const kernels::kernel& kernel, byte_span plane) {
    const effort& level = level_;
    HUFFLOW_ASSERT(!plane.empty());
    ++planes_;
    if (is_constant(plane)) return add_section(section_kind::constant, plane, plane);
    if (plane.size() < level.min_coded_size && !level.has_standard_tables)
        return add_section(section_kind::stored, plane, plane);

    const unsigned sampling = sampling_for(plane, level);
    runs_.find(plane, level.min_run);
    for (const region& part : region_finder_.find(kernel, plane, runs_, level, sampling)) {
        const std::size_t size = part.size_outside_runs;
        const bool is_noise = sampling > 1 && estimate_section_bits(kernel, *part.sample, size) * 128 >
                                                  size * (1024 - level.min_saving / 2);
        section_kind kind = section_kind::stored;
        if (!is_noise) {
            if (sampling > 1) count_unsampled(kernel, part, sampling);
            kind = choose_coding(part);
        }
        runs_.for_each_slice(part.bytes, [&](byte_span slice, bool is_run) {
            add_section(is_run ? section_kind::constant : kind, slice, plane);
            if (!is_run && kind >= section_kind::huffman) kind = section_kind::huffman_again;
        });
    }
}

// Every byte that occurs needs a code. Those that the sample missed are counted exactly, which also
// makes up for a sample that was wrong about what is common.
void block_plan::count_unsampled(const kernels::kernel& kernel, const region& part, unsigned sampling) const {
    kernels::byte_set missed;
    std::uint8_t any_missed = 0;
    for (unsigned symbol = 0; symbol < code::byte_values; ++symbol) {
        any_missed |= missed.has[symbol] = part.sample->of[symbol] == 0 ? 0xFF : 0;
        part.sample->of[symbol] *= sampling;
    }
    if (any_missed == 0) return;
    runs_.for_each_slice(part.bytes, [&](byte_span slice, bool is_run) {
        if (!is_run) kernel.count_rare(slice.data(), slice.size(), missed, *part.sample);
    });
}

// Adds a table if the choice is Huffman.
section_kind block_plan::choose_coding(const region& part) {
    const code::byte_counts& counts = *part.sample;
    if (std::count(std::begin(counts.of), std::end(counts.of), 0U) >= std::ssize(counts.of) - 1) {
        return section_kind::constant;
    }

    const std::uint64_t size = part.size_outside_runs;
    const std::uint32_t counted = std::accumulate(std::begin(counts.of), std::end(counts.of), 0U);
    section_kind kind = section_kind::stored;
    std::uint64_t least_size = 0;
    const auto offer = [&](section_kind coding, const planned_table& table, std::uint32_t counted_bits) {
        const std::uint64_t coded_size = table.packed.bytes().size() + counted_bits * size / counted / 8;
        const bool is_first = kind == section_kind::stored;
        if (is_first ? coded_size * 1024 >= size * (1024 - level_.min_saving) : coded_size >= least_size)
            return;
        if (!is_first) tables_.pop_back();
        tables_.push_back(table);
        kind = coding;
        least_size = coded_size;
    };

    if (level_.has_standard_tables && size <= max_standard_size) {
        const standard_choice best = best_standard_table(counts);
        offer(section_kind::huffman_standard, {standard_tables[best.number], packed_lengths(best.number)},
              best.bits);
    }
    if (!level_.has_standard_tables || size >= level_.min_coded_size) {
        const code::byte_lengths lengths = level_.optimal_codes || is_for_scalar_loops_
                                               ? code::optimal_byte_lengths(counts)
                                               : code::celled_byte_lengths(counts);
        offer(section_kind::huffman, {lengths, packed_lengths(lengths)},
              std::inner_product(std::begin(counts.of), std::end(counts.of), lengths.of, 0U));
    }
    expected_size_ += static_cast<std::size_t>(least_size);
    return kind;
}

void block_plan::add_section(section_kind kind, byte_span bytes, byte_span plane) {
    if (kind == section_kind::stored) expected_size_ += bytes.size();
    if (kind >= section_kind::huffman) huffman_bytes_ += bytes.size();

    if (bytes.data() != plane.data()) {
        planned_section& last = sections_.back();
        const bool continues_last =
            kind == last.kind &&
            (kind == section_kind::stored || (kind == section_kind::constant && bytes[0] == last.bytes[0]));
        if (continues_last) {
            last.bytes = {last.bytes.data(), last.bytes.size() + bytes.size()};
            return;
        }
    }
    const auto left_in_plane = plane.size() - static_cast<std::size_t>(bytes.data() - plane.data());
    sections_.push_back({kind, bytes, left_in_plane, tables_.size() - 1});
    expected_size_ += typical_header_size;
}

}  // namespace hufflow::entropy_coding
