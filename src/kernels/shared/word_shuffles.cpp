#include "kernels/shared/word_shuffles.hpp"

#include <algorithm>
#include <bit>

namespace hufflow::kernels {
namespace {

enum class direction { to_lanes, to_stream };

constexpr word_shuffles make_shuffles(direction way) {
    word_shuffles shuffles{};
    for (unsigned mask = 0; mask < 1U << lanes_per_group; ++mask) {
        auto& shuffle = shuffles.of[mask];
        std::ranges::fill(shuffle, word_shuffles::none);
        const auto move_word = [&](unsigned from, unsigned to) {
            shuffle[2 * to] = static_cast<std::uint8_t>(2 * from);
            shuffle[2 * to + 1] = static_cast<std::uint8_t>(2 * from + 1);
        };
        const unsigned spare_words = lanes_per_group - static_cast<unsigned>(std::popcount(mask));
        for (unsigned lane = 0, word = 0; lane < lanes_per_group; ++lane) {
            if ((mask >> lane & 1) == 0) continue;
            way == direction::to_lanes ? move_word(word, lane) : move_word(lane, spare_words + word);
            ++word;
        }
    }
    return shuffles;
}

}  // namespace

constexpr word_shuffles expand_from_start = make_shuffles(direction::to_lanes);
constexpr word_shuffles compact_at_end = make_shuffles(direction::to_stream);

}  // namespace hufflow::kernels
