// Judging bytes by a sample of them.
#pragma once

#include "base/assert.hpp"
#include "base/payload_io.hpp"
#include "kernels/kernel.hpp"

#include <cstdint>

namespace hufflow::entropy_coding {

/// A number below `choices` that shows no period as `turn` goes up. Samples are placed by it, since
/// evenly spaced ones could all fall on the same field of fixed-size records.
constexpr std::size_t scatter(std::size_t turn, std::size_t choices) {
    constexpr std::uint32_t golden_ratio = 0x9E3779B9;
    const std::uint32_t fraction = static_cast<std::uint32_t>(turn + 1) * golden_ratio;
    return static_cast<std::size_t>(std::uint64_t{fraction} * choices >> 32);
}

/// One of `count` pieces of `size` bytes, which are spread over `data` and together no longer than it.
inline byte_span piece_of(byte_span data, std::size_t number, std::size_t count, std::size_t size) {
    const std::size_t share = data.size() / count;
    HUFFLOW_ASSERT(number < count && size <= share);
    return data.subspan(number * share + scatter(number, share - size + 1), size);
}

/// What a byte like these would cost, in 64ths of a bit: from 1 bit, as no Huffman code is shorter, to 8.
std::uint64_t byte_cost(const kernels::kernel& kernel, byte_span sample);

/// Counts one cache line in every `sampling` of `data`.
void count_sample(const kernels::kernel& kernel, byte_span data, unsigned sampling,
                  code::byte_counts& counts);

/// The bits that a Huffman section, with its table, would take for the `size` bytes that `sample` came from.
std::uint64_t estimate_section_bits(const kernels::kernel& kernel, const code::byte_counts& sample,
                                    std::size_t size);

}  // namespace hufflow::entropy_coding
