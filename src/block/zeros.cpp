// XXH3-64, after Yann Collet's specification, adds up the input in rounds of 1 KiB and scrambles the sums
// after each. Every round of zeros adds the same, so only the scrambling is left to do.
#include "block/zeros.hpp"

#include "base/byte_order.hpp"
#include "kernels/shared/hash.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace hufflow::block {
namespace {

using hash_sums = std::array<std::uint64_t, kernels::hash_lanes>;
using hash_secret = std::array<std::uint8_t, 192>;

constexpr std::array<std::uint8_t, 1024> round_of_zeros{};
constexpr std::uint64_t low_half = 0xFFFFFFFF;

std::uint64_t key_at(const hash_secret& secret, std::size_t offset, std::size_t lane) {
    return base::load_ordered<std::uint64_t>(&secret[offset + 8 * lane]);
}

void add_zero_stripe(hash_sums& sums, const hash_secret& secret, std::size_t key_offset) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane) {
        const std::uint64_t key = key_at(secret, key_offset, lane);
        sums[lane] += (key & low_half) * (key >> 32);
    }
}

std::uint64_t merge_sums(const hash_sums& sums, const hash_secret& secret, std::size_t size) {
    std::uint64_t keyed[kernels::hash_lanes];
    for (std::size_t lane = 0; lane < kernels::hash_lanes; ++lane)
        keyed[lane] = sums[lane] ^ key_at(secret, kernels::merge_key_offset, lane);
    return kernels::merge_keyed_sums(keyed, size);
}

}  // namespace

bool is_all_zeros(std::span<const std::byte> block) {
    for (std::size_t at = 0; at < block.size(); at += round_of_zeros.size()) {
        if (std::memcmp(&block[at], round_of_zeros.data(), round_of_zeros.size()) != 0) return false;
    }
    return true;
}

std::uint64_t hash_of_zeros(std::size_t size, std::uint64_t seed) {
    hash_secret secret;
    XXH3_generateSecret_fromSeed(secret.data(), seed);

    // The last round has another key for its last stripe, and is not scrambled.
    hash_sums last_round{};
    for (std::size_t stripe = 0; stripe + 1 < kernels::stripes_in_round; ++stripe)
        add_zero_stripe(last_round, secret, 8 * stripe);
    hash_sums round = last_round;
    add_zero_stripe(round, secret, 8 * (kernels::stripes_in_round - 1));
    add_zero_stripe(last_round, secret, kernels::last_stripe_key_offset);

    hash_sums sums;
    std::ranges::copy(kernels::first_sums, sums.begin());
    for (std::size_t left = size; left > round_of_zeros.size(); left -= round_of_zeros.size()) {
        for (std::size_t lane = 0; lane < sums.size(); ++lane) {
            const std::uint64_t sum = sums[lane] + round[lane];
            sums[lane] = (sum ^ sum >> 47 ^ key_at(secret, kernels::scramble_key_offset, lane)) *
                         kernels::scramble_multiplier;
        }
    }
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += last_round[lane];
    return merge_sums(sums, secret, size);
}

}  // namespace hufflow::block
