// Trying every element size, alignment, byte order and residual would take a hundred trials, so the search
// has two stages. Planes and deltas gain almost as much with the wrong alignment or byte order, so the
// first stage finds the element size with neither known. The costs of its planes then show where an
// element starts, and the second stage tries the residuals that depend on that.
#include "transform/elements/detect.hpp"

#include "entropy/sampling.hpp"

#include <array>

namespace hufflow::transforms::elements {
namespace {

using entropy_coding::estimate_section_bits;
using entropy_coding::scatter;
using kernels::max_planes;
using kernels::plane_format;
using kernels::residual;

// A multiple of every element size, and long enough that the deltas across its ends hardly count.
constexpr std::size_t piece_size = 256;

struct trial {
    plane_format format;
    unsigned phase = 0;  // where the first element starts
    std::array<std::uint64_t, max_planes> plane_bits{};
    std::uint64_t bits = 0;  // of the whole block

    [[nodiscard]] bool saves(unsigned parts_in_1024, const trial& other) const {
        return bits * 1024 < other.bits * (1024 - parts_in_1024);
    }
};

// Savings in parts of 1024: what is worth the time of a transform, and what is more than sampling noise.
constexpr unsigned worth_a_transform = 20;
constexpr unsigned beyond_noise = 10;

class block_sample {
public:
    block_sample(const kernels::kernel& kernel, byte_span block, std::size_t sample_size,
                 std::uint8_t* memory)
        : kernel_(kernel), block_size_(block.size()) {
        const std::size_t pieces = std::min(sample_size, block.size() - lead_in) / piece_size;
        size_ = pieces * piece_size;
        planes_ = memory;
        std::uint8_t* next = std::copy_n(block.data(), lead_in, memory + size_);
        bytes_ = next;

        const std::size_t share = (block.size() - lead_in) / pieces / max_planes * max_planes;
        for (std::size_t piece = 0; piece < pieces; ++piece) {
            const std::size_t position = scatter(piece, (share - piece_size) / max_planes + 1) * max_planes;
            next = std::copy_n(&block[lead_in + piece * share + position], piece_size, next);
        }
    }

    trial run(plane_format format, unsigned phase = 0) {
        count_planes(format, phase);
        return judge(format, phase);
    }

    /// Turns the counts of the last trial of plain elements into those for elements half as long.
    trial halve(const trial& last) {
        const unsigned half = last.format.element_size / 2;
        for (unsigned plane = 0; plane < half; ++plane) {
            for (unsigned symbol = 0; symbol < code::byte_values; ++symbol) {
                counts_[plane].of[symbol] += counts_[half + plane].of[symbol];
            }
        }
        return judge({.element_size = half}, 0);
    }

private:
    void count_planes(plane_format format, unsigned phase) {
        const std::size_t count = size_ / format.element_size;
        std::array<std::uint8_t*, max_planes> planes{};
        for (unsigned i = 0; i < format.element_size; ++i) planes[i] = planes_ + i * count;
        kernel_.split(format, bytes_ - max_planes + phase, count, planes.data());
        for (unsigned i = 0; i < format.element_size; ++i) {
            counts_[i] = {};
            kernel_.count(planes[i], count, counts_[i]);
        }
    }

    [[nodiscard]] trial judge(plane_format format, unsigned phase) const {
        trial result{.format = format, .phase = phase};
        for (unsigned i = 0; i < format.element_size; ++i) {
            const std::size_t plane_size = block_size_ / format.element_size;
            result.plane_bits[i] = std::min<std::uint64_t>(
                estimate_section_bits(kernel_, counts_[i], plane_size), 8 * plane_size);
            result.bits += result.plane_bits[i];
        }
        return result;
    }

    const kernels::kernel& kernel_;
    std::size_t block_size_;
    std::size_t size_;
    const std::uint8_t* bytes_;
    std::uint8_t* planes_;
    std::array<code::byte_counts, max_planes> counts_;
};

// The best of plain planes and deltas for each element size in turn. A longer element must be clearly
// better, since it also holds the shorter one.
trial find_element_size(block_sample& sample, std::size_t block_size) {
    std::array<trial, 4> plain;  // by log2 of the element size
    plain[3] = sample.run({.element_size = 8});
    for (std::size_t log = 3; log-- > 0;) plain[log] = sample.halve(plain[log + 1]);

    // Wide numbers show in the planes, or else fill them all with what looks like noise.
    const bool may_be_wide = plain[3].saves(worth_a_transform, plain[0]) || plain[0].bits > 7 * block_size;
    trial best = plain[0];
    for (const trial& planes : std::span(plain).first(may_be_wide ? plain.size() : 1)) {
        const trial deltas = sample.run({planes.format.element_size, residual::delta});
        for (const trial* next : {&planes, &deltas}) {
            if (next->saves(beyond_noise, best) && next->saves(worth_a_transform, plain[0])) best = *next;
        }
    }
    return best;
}

trial try_element_size(block_sample& sample, unsigned element_size) {
    const trial planes = sample.run({element_size, residual::element});
    const trial deltas = sample.run({element_size, residual::delta});
    return deltas.saves(beyond_noise, planes) ? deltas : planes;
}

// Bytes cost less the more significant they are, so the sharpest change lies between two elements: a rise
// if they are little-endian, and a fall if they are big-endian.
unsigned likely_phase(const trial& found, bool big_endian) {
    const unsigned size = found.format.element_size;
    const auto change_at = [&](unsigned phase) {
        const auto rise =
            static_cast<std::int64_t>(found.plane_bits[phase] - found.plane_bits[(phase + size - 1) % size]);
        return big_endian ? -rise : rise;
    };
    unsigned best = 0;
    for (unsigned phase = 1; phase < size; ++phase) {
        if (change_at(phase) > change_at(best)) best = phase;
    }
    return best;
}

trial refine(block_sample& sample, const trial& found) {
    const unsigned size = found.format.element_size;
    const bool is_delta = found.format.content == residual::delta;
    trial best = found;
    const auto consider = [&](plane_format format, unsigned phase) {
        const trial next = sample.run(format, phase);
        if (next.bits < best.bits) best = next;
    };
    for (const bool big_endian : {false, true}) {
        const unsigned phase = likely_phase(found, big_endian);
        const bool is_known = is_delta && !big_endian && phase == 0;
        if (size > 1 && !is_known)
            consider({size, is_delta ? residual::delta : residual::rotated, big_endian}, phase);
    }
    if (is_delta) consider({size, residual::second_delta, best.format.big_endian}, best.phase);
    return best;
}

// The trials would take longer than coding a block this short, so it must first show some promise.
constexpr std::size_t short_block = 4096;

bool is_text(byte_span block) {
    std::uint8_t highest = 0;
    for (const std::uint8_t byte : block) highest = std::max(highest, static_cast<std::uint8_t>(byte - '\t'));
    return highest <= '~' - '\t';
}

/// How unlike the bytes are to those `lag` positions on. Large differences all count the same.
unsigned distance_at(byte_span block, std::size_t lag) {
    constexpr std::size_t longest_lag = 64;
    constexpr std::uint8_t most = 15;
    std::uint16_t sum = 0;
    static_assert(most * short_block <= UINT16_MAX);
    for (std::size_t i = 0; i < block.size() - longest_lag; ++i) {
        const auto up = static_cast<std::uint8_t>(block[i + lag] - block[i]);
        const auto down = static_cast<std::uint8_t>(-up);
        sum = static_cast<std::uint16_t>(sum + std::min(std::min(up, down), most));
    }
    return sum;
}

/// The longest elements that are worth a trial: 8, 1 or 0 for none. Every element size divides 8, so such
/// numbers are more alike at that lag than at a long and odd one. Bytes gain from deltas only if neighbours
/// are alike.
unsigned longest_promising(byte_span block) {
    if (block.size() > short_block) return max_planes;
    if (is_text(block)) return 0;
    const unsigned typical = distance_at(block, 61);
    if (32 * distance_at(block, 8) < 31 * typical) return max_planes;
    return 16 * distance_at(block, 1) < 15 * typical ? 1 : 0;
}

}  // namespace

detection detect_layout(const kernels::kernel& kernel, byte_span block, unsigned element_size,
                        std::size_t sample_size, std::uint8_t* memory) {
    // In a shorter block, the tables of several planes would outweigh what they save.
    if (block.size() < lead_in + 2 * piece_size)
        return {{.format = {.element_size = std::max(element_size, 1U)}}, 8 * block.size()};
    const unsigned longest = element_size != 0 ? element_size : longest_promising(block);
    if (longest == 0) return {{}, 8 * block.size()};

    block_sample sample(kernel, block, sample_size, memory);
    const bool is_open = element_size == 0 && longest != 1;
    const trial best =
        refine(sample, is_open ? find_element_size(sample, block.size()) : try_element_size(sample, longest));
    return {{best.format, best.phase + history_of(best.format.content) * best.format.element_size},
            best.bits};
}

}  // namespace hufflow::transforms::elements
