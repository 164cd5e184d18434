#include "sizes/rules.hpp"

#include "block/transform_table.hpp"
#include "codecs/peers.hpp"

#include <hufflow/hufflow.hpp>

#include <algorithm>
#include <stdexcept>

namespace hufflow::bench {
namespace {

contender peer_named(const std::string& name) {
    const std::optional<peer> found = find_peer(name);
    if (!found) throw std::runtime_error("this build lacks " + name);
    return found->family->make(found->level);
}

template <class SizeOf>
std::size_t sum_over_blocks(byte_view input, std::size_t block_size, SizeOf size_of) {
    std::size_t sum = 0;
    for (std::size_t at = 0; at < input.size(); at += block_size)
        sum += size_of(input.subspan(at, std::min(block_size, input.size() - at)));
    return sum;
}

std::size_t peer_size(const contender& peer, byte_view input, std::size_t block_size) {
    std::vector<std::byte> out(peer.coder->bound(input.size()));
    return sum_over_blocks(input, block_size,
                           [&](byte_view block) { return peer.coder->compress(block, out); });
}

std::size_t checked_size(byte_view input, int level) {
    const std::vector<std::byte> frame =
        compress(input, {.level = level, .block_size = detail::block_size_for(level)});
    if (!std::ranges::equal(decompress(frame), input))
        throw std::runtime_error("level " + std::to_string(level) + " does not restore the input");
    return frame.size();
}

/// Of the payloads alone, with every transform but `only` left out if there is one.
std::size_t payloads_size(byte_view input, int level, std::optional<transform_kind> only = {}) {
    block::settings how{.level = level, .block_size = detail::block_size_for(level), .given = {}};
    if (only) how.excluded.set().reset(static_cast<std::size_t>(*only));
    block::encoder codec;
    return sum_over_blocks(input, how.block_size,
                           [&](byte_view block) { return codec.encode(block, 0, how).payload_size; });
}

struct named_size {
    std::size_t size;
    std::string name;

    bool operator<(const named_size& other) const { return size < other.size; }
};

named_size best_forced(byte_view input, int level) {
    named_size best{input.size(), "stored"};
    for (const block::transform_row& row : block::all_transforms.rows)
        best = std::min(best, {payloads_size(input, level, row.kind), std::string(row.name)});
    return best;
}

}  // namespace

size_judge::size_judge(int top_level)
    : top_level_(top_level),
      zlib_6_(peer_named("zlib:6")),
      zstd_1_(peer_named("zstd:1")),
      zstd_19_(peer_named("zstd:19")) {}

std::vector<ruling> size_judge::judge(byte_view input) {
    const std::size_t slack = 64 + input.size() / 500;
    const auto hold = [&](const char* rule, std::size_t percent, const named_size& ours,
                          const named_size& yardstick) {
        const bool is_kept = ours.size <= std::uint64_t{yardstick.size} * percent / 100 + slack;
        return ruling{rule, ours.size, yardstick.size, is_kept, ours.name + " against " + yardstick.name};
    };

    constexpr int first_ruled_level = 3;
    std::vector<named_size> by_level(first_ruled_level);
    for (int level = first_ruled_level; level <= top_level_; ++level)
        by_level.push_back({checked_size(input, level), "level " + std::to_string(level)});

    constexpr std::size_t gzip_beyond_zlib = 12;  // in headers and trailers
    const named_size gzip{peer_size(zlib_6_, input, input.size()) + gzip_beyond_zlib, "gzip -6"};
    const named_size zstd{peer_size(zstd_1_, input, detail::block_size_for(default_level)), "zstd -1"};
    std::vector<ruling> rulings;
    rulings.push_back(
        hold("default <= 1.25 x min(gzip -6, zstd -1)", 125, by_level[default_level], std::min(gzip, zstd)));
    if (top_level_ >= 6) rulings.push_back(hold("level 6 <= gzip -6", 100, by_level[6], gzip));
    if (top_level_ == max_level && input.size() <= detail::block_size_for(max_level)) {
        rulings.push_back(hold("level 9 <= 1.10 x zstd -19", 110, by_level[max_level],
                               {peer_size(zstd_19_, input, input.size()), "zstd -19"}));
    }

    std::vector<ruling> steps;
    for (auto level = by_level.begin() + first_ruled_level + 1; level != by_level.end(); ++level) {
        steps.push_back(hold("no level > 1.01 x a lower one", 101, *level,
                             *std::min_element(by_level.begin() + first_ruled_level, level)));
    }
    rulings.push_back(std::ranges::max(steps, {}, [](const ruling& step) {
        return std::pair(!step.is_kept, static_cast<double>(step.size) / static_cast<double>(step.yardstick));
    }));

    if (top_level_ == max_level) {
        rulings.push_back(hold("level 9 <= 1.01 x the best transform", 101,
                               {payloads_size(input, max_level), "level 9"}, best_forced(input, max_level)));
    }
    rulings.push_back(hold("default <= 1.03 x the best transform, in the mean", 103,
                           {payloads_size(input, default_level), "level 4"},
                           best_forced(input, default_level)));
    return rulings;
}

}  // namespace hufflow::bench
