#include "transform/records/detect/width.hpp"

#include "entropy/sampling.hpp"
#include "transform/records/grid.hpp"

namespace hufflow::transforms::records {
namespace {

using kernels::records::lag_group;

constexpr unsigned bit = lag_meter::bit;

/// The lag at which bytes are most alike, if it stands out. Its multiples do about as well, so the answer
/// is the least of its divisors that does.
std::optional<unsigned> best_lag(const lag_meter& meter, unsigned unit, unsigned limit) {
    std::array<std::uint16_t, max_width + 1> distance{};
    unsigned total = 0;
    for (unsigned lag = 1; lag <= limit; lag += lag_group)
        std::ranges::copy(meter.distances(lag), &distance[lag]);
    for (unsigned lag = 1; lag <= limit; ++lag) total += distance[lag];
    const unsigned typical = total / limit;

    unsigned best = unit;
    for (unsigned lag = unit; lag <= limit; lag += unit) best = distance[lag] < distance[best] ? lag : best;
    if (16 * distance[best] >= 15 * typical) return std::nullopt;

    const unsigned fair_price = meter.price(best) + bit / 8;
    for (unsigned lag = unit; lag <= best / 2; lag += unit) {
        const bool is_promising = 2 * distance[lag] <= typical + distance[best] && best % lag == 0;
        if (is_promising && meter.price(lag) <= fair_price) return lag;
    }
    return best;
}

constexpr unsigned max_channel_size = 4;
constexpr unsigned cycle = 12;  // a multiple of each count of channels that is tried
constexpr std::size_t cycles_counted = 32;

using cycle_bits = std::array<std::uint8_t, cycle * max_channel_size>;

/// Adds about the bits of each difference, up to 6.
void add_bits(cycle_bits& bits, const std::uint8_t* at, unsigned lag) {
    cycle_bits sums = bits;
    for (std::size_t i = 0; i < sums.size(); ++i) {
        const std::uint8_t magnitude = byte_distance(at[i], at[i + lag]);
        const auto reaches = [&](std::uint8_t power) -> std::uint8_t { return magnitude >= power ? 1 : 0; };
        sums[i] = static_cast<std::uint8_t>(sums[i] + reaches(1) + reaches(2) + reaches(4) + reaches(8) +
                                            reaches(16) + reaches(32));
    }
    bits = sums;
}

// Channels may be nearer to each other than to their own past, as in grey pixels or centred sound. The best
// lag is then one channel, and the sign of more is that differences are large and small by turns.
unsigned count_channels(byte_span block, unsigned width) {
    const std::size_t period = std::size_t{cycle} * width;
    const std::size_t cycles = (block.size() - 2 * sizeof(cycle_bits)) / period;
    std::array<unsigned, sizeof(cycle_bits)> bits{};
    constexpr std::size_t rounds = 3;
    for (std::size_t turn = 0; turn < rounds * cycles_counted;) {
        cycle_bits some{};
        for (std::size_t i = 0; i < cycles_counted; ++i) {
            add_bits(some, &block[entropy::scatter(turn++, cycles) * period], width);
        }
        for (std::size_t i = 0; i < bits.size(); ++i) bits[i] += some[i];
    }

    unsigned best = 1;
    unsigned best_contrast = rounds * cycles_counted * cycle / 3;  // a third of a bit
    for (const unsigned channels : {2U, 3U, 4U}) {
        unsigned contrast = 0;
        for (unsigned c = 0; c < width; ++c) {
            std::array<unsigned, 4> sums{};
            for (unsigned turn = 0; turn < cycle; ++turn) sums[turn % channels] += bits[turn * width + c];
            const auto [least, most] = std::ranges::minmax(std::span(sums).first(channels));
            contrast = std::max(contrast, (most - least) * channels);
        }
        if (2 * contrast > 3 * best_contrast) {
            best = channels;
            best_contrast = contrast;
        }
    }
    return best;
}

// Byte planes already gain from the likeness of numbers whose size divides 8, however far apart they are.
bool is_worth_cutting(const lag_meter& meter, unsigned width) {
    const unsigned price = meter.price(width);
    if (8 % width == 0) return price + std::max(bit / width, bit / 4) <= meter.distant_price(width);
    if (width % 8 == 0) return price + bit / 3 <= meter.price(8);
    return price + bit / 2 <= meter.price(width + 1) && price + bit / 3 <= meter.price(8);
}

}  // namespace

std::optional<unsigned> find_width(const lag_meter& meter, byte_span block, unsigned unit, unsigned limit) {
    const std::optional<unsigned> width = best_lag(meter, unit, limit);
    if (!width || !is_worth_cutting(meter, *width)) return std::nullopt;
    return *width <= max_channel_size ? *width * count_channels(block, *width) : *width;
}

}  // namespace hufflow::transforms::records
