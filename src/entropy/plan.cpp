#include "entropy/plan.hpp"

#include "entropy/lanes.hpp"
#include "entropy/sampling.hpp"

#include <bit>

namespace hufflow::entropy_coding {
namespace {

// A code built from this many samples is within about 0.3% of the best one.
constexpr std::size_t min_sample_size = 8192;

constexpr std::size_t typical_header_size = 3;

// Storage is reserved for this many, and grows for more.
constexpr std::size_t usual_planes = 12;

unsigned sampling_for(byte_span plane, const effort& level) {
    // Rounded up, so that a plane a few bytes short of a power of two is sampled like one.
    const std::size_t affordable = std::bit_ceil(plane.size()) / min_sample_size;
    return static_cast<unsigned>(std::clamp<std::size_t>(affordable, 1, level.sampling));
}

}  // namespace

void block_plan::reset(std::size_t block_size, const effort& level) {
    const std::size_t chunks = usual_planes + (level.chunk_size == 0 ? 0 : block_size / level.chunk_size);
    const std::size_t runs = level.min_run == 0 ? 0 : block_size / level.min_run;
    runs_.reserve(runs);
    region_finder_.reserve(std::min(chunks, region_finder::max_regions));
    sections_.clear();
    sections_.reserve(chunks + 2 * runs);
    tables_.clear();
    tables_.reserve(std::min(chunks, usual_planes * region_finder::max_regions));
    // Only a vector decoder gains from celled codes.
    is_for_scalar_loops_ = lanes_for(block_size) < kernels::lanes_per_stream;
    planes_ = 0;
    huffman_bytes_ = 0;
    expected_size_ = 0;
}

void block_plan::add_plane(const kernels::kernel& kernel, byte_span plane, const effort& level) {
    ++planes_;
    if (is_constant(plane)) return add_section(section_kind::constant, plane, plane);
    if (plane.size() < level.min_coded_size) return add_section(section_kind::stored, plane, plane);

    const unsigned sampling = sampling_for(plane, level);
    runs_.find(plane, level.min_run);
    for (const region& part : region_finder_.find(kernel, plane, runs_, level, sampling)) {
        const std::size_t size = part.size_outside_runs;
        const bool is_noise = sampling > 1 && estimate_section_bits(kernel, *part.sample, size) * 128 >
                                                  size * (1024 - level.min_saving / 2);
        section_kind kind = section_kind::stored;
        if (!is_noise) {
            if (sampling > 1) count_unsampled(kernel, part, sampling);
            kind = choose_coding(part, level);
        }
        runs_.for_each_slice(part.bytes, [&](byte_span slice, bool is_run) {
            add_section(is_run ? section_kind::constant : kind, slice, plane);
            if (!is_run && kind == section_kind::huffman) kind = section_kind::huffman_again;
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
section_kind block_plan::choose_coding(const region& part, const effort& level) {
    const code::byte_counts& counts = *part.sample;
    if (std::count(std::begin(counts.of), std::end(counts.of), 0U) >= std::ssize(counts.of) - 1) {
        return section_kind::constant;
    }

    const code::byte_lengths lengths = level.optimal_codes || is_for_scalar_loops_
                                           ? code::optimal_byte_lengths(counts)
                                           : code::celled_byte_lengths(counts);
    const packed_lengths packed(lengths);
    std::uint32_t counted = 0;
    std::uint32_t counted_bits = 0;
    for (unsigned symbol = 0; symbol < code::byte_values; ++symbol) {
        counted += counts.of[symbol];
        counted_bits += counts.of[symbol] * lengths.of[symbol];
    }
    const std::uint64_t size = part.size_outside_runs;
    const std::uint64_t coded_size = packed.bytes().size() + counted_bits * size / counted / 8;
    if (coded_size * 1024 >= size * (1024 - level.min_saving)) return section_kind::stored;

    tables_.push_back({lengths, packed});
    expected_size_ += static_cast<std::size_t>(coded_size);
    return section_kind::huffman;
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
