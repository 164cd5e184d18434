#include "transform/records/detect/width.hpp"

#include "entropy/sampling.hpp"
#include "transform/records/grid.hpp"

#include <bit>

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
    const unsigned typical = total / std::max(limit, 1U);

    unsigned best = unit;
    for (unsigned lag = unit; lag <= limit; lag += unit) best = distance[lag] < distance[best] ? lag : best;
    if (16 * distance[best] >= 15 * typical) return std::nullopt;

    // Distances miss what a few multiples of a short lag gain in the bytes that are already near.
    unsigned price = meter.price(best);
    for (unsigned lag = 2 * best, last = best <= 4 ? 4 * best : 0, stride = best; lag <= last;
         lag += stride) {
        if (const unsigned next = meter.price(lag); next < price) {
            best = lag;
            price = next;
        }
    }

    const unsigned fair_price = price + std::min(bit / 8, price / 3 + bit / 64);
    for (unsigned lag = unit; lag <= best / 2; lag += unit) {
        const bool is_promising = 2 * distance[lag] <= typical + distance[best] && best % lag == 0;
        if (is_promising && meter.price(lag) <= fair_price) return lag;
    }
    return best;
}

constexpr unsigned max_channel_size = 4;
constexpr unsigned cycle = 12;  // a multiple of each count of channels that is tried
constexpr unsigned cycles_counted = 64;

constexpr auto bits_by_difference = [] {
    std::array<std::uint8_t, 256> bits{};
    for (unsigned i = 0; i < bits.size(); ++i) {
        bits[i] = static_cast<std::uint8_t>(std::bit_width(byte_distance(static_cast<std::uint8_t>(i), 0)));
    }
    return bits;
}();

// Channels may be nearer to each other than to their own past, as in grey pixels or centred sound. The best
// lag is then one channel, and the sign of more is that differences are large and small by turns.
unsigned count_channels(byte_span block, unsigned width) {
    const std::size_t period = std::size_t{cycle} * width;
    std::array<unsigned, std::size_t{cycle} * max_channel_size> bits{};
    for (unsigned turn = 0; turn < cycles_counted; ++turn) {
        const std::uint8_t* const at =
            &block[entropy_coding::scatter(turn, block.size() / period - 1) * period];
        for (std::size_t i = 0; i < period; ++i)
            bits[i] += bits_by_difference[(at[i] - at[i + width]) & 0xFF];
    }

    unsigned best = 1;
    unsigned best_contrast = cycles_counted * cycle * 2 / 5;  // 0.4 bits, which chance might give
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
    const auto saves = [&](unsigned bits, unsigned other) {
        return price + bits <= other || 2 * price < other;
    };
    if (8 % width == 0) return saves(std::max(bit / width, bit / 4), meter.distant_price(width));
    return saves(bit / 3, meter.price(8)) && (width % 8 == 0 || saves(bit / 2, meter.price(width + 1)));
}

}  // namespace

std::optional<unsigned> find_width(const lag_meter& meter, byte_span block, unsigned unit, unsigned limit) {
    const std::optional<unsigned> width = best_lag(meter, unit, limit);
    if (!width || !is_worth_cutting(meter, *width)) return std::nullopt;
    return *width <= max_channel_size ? *width * count_channels(block, *width) : *width;
}

}  // namespace hufflow::transforms::records
