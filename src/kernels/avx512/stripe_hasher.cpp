#include "kernels/avx512/stripe_hasher.hpp"

#include "kernels/shared/hash.hpp"

namespace hufflow::kernels::avx512 {
namespace {

std::uint64_t folded_product(std::uint64_t a, std::uint64_t b) {
    unsigned long long high = 0;
    const unsigned long long low = _mulx_u64(a, b, &high);
    return low ^ high;
}

}  // namespace

void start_hash(running_hash& hash) {
    XXH3_generateSecret_fromSeed(hash.secret, hash.seed);
    store(hash.sums, load(first_sums));
}

std::uint64_t finish_hash(const running_hash& hash, std::size_t size) {
    stripe_hasher hasher;
    hasher.resume(hash);
    const auto left = [&] { return static_cast<std::size_t>(hash.block + size - hasher.next()); };
    while (left() > stripe_hasher::stripe_size && !hasher.is_between_rounds()) hasher.take<1>();
    while (left() > stripe_hasher::round_size) hasher.take<stripe_hasher::round_stripes>();
    while (left() > stripe_hasher::stripe_size) hasher.take<1>();
    hasher.take_last(size);

    std::uint64_t keyed[8];
    store(keyed, hasher.sums() ^ load(hash.secret + merge_key_offset));
    std::uint64_t result = size * size_multiplier;
    for (unsigned i = 0; i < 8; i += 2) result += folded_product(keyed[i], keyed[i + 1]);
    result = (result ^ result >> 37) * avalanche_multiplier;
    return result ^ result >> 32;
}

std::uint64_t hash(const std::uint8_t* data, std::size_t size, std::uint64_t seed) {
    if (size <= stripe_hasher::round_size) return xxh3(data, size, seed);
    running_hash whole(data, seed);
    start_hash(whole);
    return finish_hash(whole, size);
}

}  // namespace hufflow::kernels::avx512
