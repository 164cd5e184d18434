#include "entropy/sampling.hpp"

#include <array>

namespace hufflow::entropy_coding {

void count_sample(const kernels::kernel& kernel, byte_span data, unsigned sampling,
                  code::byte_counts& counts) {
    if (sampling == 1) return kernel.count(data.data(), data.size(), counts);

    constexpr std::size_t line_size = 64;
    const std::size_t window = sampling * line_size;
    alignas(line_size) std::array<std::uint8_t, 8192> lines;
    std::size_t gathered = 0;
    for (std::size_t turn = 0; turn * window < data.size(); ++turn) {
        const std::size_t at = turn * window + scatter(turn, sampling) * line_size;
        if (at + line_size > data.size()) break;
        if (gathered == lines.size()) {
            kernel.count(lines.data(), gathered, counts);
            gathered = 0;
        }
        std::copy_n(&data[at], line_size, &lines[gathered]);
        gathered += line_size;
    }
    kernel.count(lines.data(), gathered, counts);
}

std::uint64_t byte_cost(const kernels::kernel& kernel, byte_span sample) {
    code::byte_counts counts{};
    count_sample(kernel, sample, sample.size() > 2048 ? 2 : 1, counts);
    const kernels::cost_estimate cost = kernel.estimate_cost(counts);
    // The distinct symbols make up for a small sample's fitting its own counts too well.
    return std::clamp<std::uint64_t>(64 * (cost.bits + cost.distinct) / std::max(cost.total, 1U), 64, 64 * 8);
}

std::uint64_t estimate_section_bits(const kernels::kernel& kernel, const code::byte_counts& sample,
                                    std::size_t size) {
    const kernels::cost_estimate cost = kernel.estimate_cost(sample);
    constexpr std::uint64_t header_bits = 32;
    if (cost.distinct < 2) return header_bits;

    // A sample fits its own counts better than the rest does, by about 0.72 bits for each distinct symbol
    // (Miller and Madow), and by more for one seen only once, which stands for others not seen at all
    // (Grassberger). Whole bits allow for neighbouring bytes being alike.
    const std::uint64_t overfit_bits = cost.distinct + cost.singles;
    const std::uint64_t unsampled = size - std::min<std::size_t>(size, cost.total);
    const std::uint64_t code_bits = (std::uint64_t{cost.bits} * size + overfit_bits * unsampled) / cost.total;
    const std::uint64_t table_bits = 64 + 3 * std::uint64_t{cost.distinct};
    return header_bits + table_bits + code_bits;
}

}  // namespace hufflow::entropy_coding
