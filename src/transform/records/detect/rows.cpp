// There are thousands of possible rows, so the search narrows in three stages. A few telling bytes scout all
// the lags, some hundreds pick the best lag of each promising group, and prices decide among those.
#include "transform/records/detect/rows.hpp"

#include "entropy/sampling.hpp"
#include "transform/records/grid.hpp"

namespace hufflow::transforms::records {
namespace {

using kernels::records::lag_group;
using kernels::records::scouts;

constexpr std::size_t max_groups = 65536 / lag_group;

/// Photographs have the longest rows. Other rasters seldom pass 4096 records, or 16 KiB.
constexpr std::size_t usual_row_limit(unsigned width) {
    return (width == 1 || width == 3 ? 8192 * width : std::min(4096 * width, 16384U)) + 2 * lag_group;
}

/// A byte tells most if it is like the same byte of the next records, and unlike that of distant ones.
std::array<std::uint32_t, scouts> pick_scouts(byte_span block, unsigned width, std::size_t reach) {
    constexpr std::size_t applicants = 12;
    const std::size_t share = (block.size() - reach) / scouts;
    const std::size_t far = reach / width / 7 * width;
    std::array<std::uint32_t, scouts> chosen{};
    for (std::size_t i = 0; i < scouts; ++i) {
        int best = INT32_MIN;
        for (std::size_t turn = i * applicants; turn < (i + 1) * applicants; ++turn) {
            const std::size_t position = i * share + entropy_coding::scatter(turn, share);
            const auto distance = [&](std::size_t lag) {
                return byte_distance(block[position], block[position + lag]);
            };
            const int merit = std::min(distance(far) + distance(5 * far), 64) -
                              2 * (distance(width) + distance(2 * std::size_t{width}));
            if (merit <= best) continue;
            best = merit;
            chosen[i] = static_cast<std::uint32_t>(position);
        }
    }
    return chosen;
}

/// The groups of lags that hold the deepest dips, deepest first; 0 for none. The slope down to lag 0 is no
/// dip.
std::array<std::size_t, 6> promising_groups(std::span<const std::uint8_t> least) {
    std::array<std::size_t, 6> groups{};
    unsigned bar = UINT8_MAX;
    const auto depth = [&](std::size_t group) -> unsigned { return group == 0 ? UINT8_MAX : least[group]; };
    for (std::size_t group = 1; group < least.size(); ++group) {
        if (least[group] >= bar || least[group] >= least[group - 1]) continue;
        if (group + 1 < least.size() && least[group] > least[group + 1]) continue;
        std::size_t rank = groups.size() - 1;
        for (; rank > 0 && depth(groups[rank - 1]) > least[group]; --rank) groups[rank] = groups[rank - 1];
        groups[rank] = group;
        bar = depth(groups.back());
    }
    return groups;
}

class row_contest {
public:
    row_contest(const lag_meter& meter, unsigned width) : meter_(meter), width_(width) {}

    [[nodiscard]] std::size_t winner() const { return winner_; }

    /// The entrant may cost `allowance` more than the winner so far.
    void enter(std::size_t row_size, unsigned allowance = 0) {
        if (row_size < min_row * width_ || row_size + width_ > meter_.reach()) return;
        const unsigned price = meter_.price(row_size) + meter_.price(row_size, width_);
        if (winner_ != 0 && price >= price_ + allowance) return;
        winner_ = row_size;
        price_ = price;
    }

private:
    const lag_meter& meter_;
    unsigned width_;
    std::size_t winner_ = 0;
    unsigned price_ = 0;
};

}  // namespace

std::size_t find_row_size(const kernels::records::loops& loops, byte_span block, unsigned width,
                          std::size_t effort) {
    const std::size_t limit = std::min(block.size() / 4, effort * usual_row_limit(width));
    const std::size_t groups = std::min(limit / lag_group, max_groups);
    const std::size_t reach = groups * lag_group;
    if (reach < 2 * min_row * width) return 0;

    std::array<std::uint8_t, max_groups> least;
    loops.scout_lags(block.data(), pick_scouts(block, width, reach).data(), groups, least.data());

    // The record below must be nearly as alike as the next one, or else differ from its own next in the same
    // way.
    const lag_meter meter(loops, block, reach);
    const unsigned next_price = meter.price(width);
    const unsigned fair_price =
        std::min(next_price + 2 * lag_meter::bit / 3, (2 * next_price + meter.distant_price(width)) / 3);
    row_contest contest(meter, width);
    std::size_t chances = 2 + effort;
    for (const std::size_t group : promising_groups(std::span(least).first(groups))) {
        if (group == 0 || (contest.winner() == 0 && chances-- == 0)) break;
        const lag_meter::distance_sums sums = meter.distances(group * lag_group);
        const std::size_t lag =
            group * lag_group + static_cast<std::size_t>(std::ranges::min_element(sums) - sums.begin());
        if (lag + width > reach) continue;
        if (meter.price(lag) < fair_price || meter.price(lag, width) < next_price) contest.enter(lag);
    }
    if (contest.winner() == 0) return 0;

    // Slanting features make a record beside the one below look best, and level ones a row further down.
    const std::size_t rough = contest.winner();
    for (const std::size_t beside : {rough - width, rough + width}) contest.enter(beside);
    const std::size_t rows = contest.winner();
    for (std::size_t parts = 2; parts <= 8; ++parts) {
        if (rows % parts == 0) contest.enter(rows / parts, lag_meter::bit / 16);
    }
    return contest.winner();
}

// Padding is unlike the records on both sides of it, and as a rule it is the same in every row.
std::size_t find_row_start(byte_span block, unsigned width, std::size_t row_size) {
    const std::size_t padding = row_size % width;
    const std::size_t rows = (block.size() - 2 * std::size_t{width}) / row_size;
    const std::size_t spacing = (rows / 16 + 1) * row_size;

    constexpr std::size_t batch = 256;
    std::size_t best = 0;
    int best_merit = -1;
    for (std::size_t first = 0; first < row_size; first += batch) {
        const std::size_t count = std::min(batch, row_size - first) + padding - 1;
        std::array<std::uint16_t, batch + max_width> contrast{};
        std::array<std::uint8_t, batch + max_width> changes{};
        // The first row is left out, as it may hold a file's header.
        const std::uint8_t* const top = block.data() + row_size + first;
        for (std::size_t down = 0; down < (rows - 1) * row_size; down += spacing) {
            const std::uint8_t* const x = top + down;
            const std::uint8_t* const before = x - width;
            for (std::size_t i = 0; i < count; ++i) {
                const std::uint8_t least =
                    std::min(byte_distance(x[i], before[i]), byte_distance(x[i], x[i + width]));
                contrast[i] = static_cast<std::uint16_t>(contrast[i] + least);
                changes[i] |= x[i] ^ top[i];
            }
        }
        for (std::size_t i = 0; i + padding <= count; ++i) {
            int merit = 0;
            for (std::size_t j = i; j < i + padding; ++j) merit += contrast[j] + (changes[j] == 0 ? 1024 : 0);
            if (merit <= best_merit) continue;
            best = first + i;
            best_merit = merit;
        }
    }
    return best + padding;
}

}  // namespace hufflow::transforms::records
