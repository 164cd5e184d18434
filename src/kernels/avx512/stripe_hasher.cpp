#include "kernels/avx512/stripe_hasher.hpp"

#include "kernels/shared/hash.hpp"

namespace hufflow::kernels::avx512 {

void start_hash(running_hash& hash) {
    XXH3_generateSecret_fromSeed(hash.secret, hash.seed);
    store(hash.sums, load(first_sums));
}

std::uint64_t finish_hash(const running_hash& hash, std::size_t size) {
    stripe_hasher hasher;
    hasher.resume(hash);
    const auto left = [&] { return static_cast<std::size_t>(hash.block + size - hasher.next()); };
    while (left() > stripe_hasher::stripe_size && !hasher.is_between_rounds()) hasher.take<1>();
    while (left() > stripe_hasher::round_size) hasher.take<stripes_in_round>();
    while (left() > stripe_hasher::stripe_size) hasher.take<1>();
    hasher.take_last(size);

    std::uint64_t keyed[hash_lanes];
    store(keyed, hasher.sums() ^ load(hash.secret + merge_key_offset));
    return merge_keyed_sums(keyed, size);
}

std::uint64_t hash(const std::uint8_t* data, std::size_t size, std::uint64_t seed) {
    if (size <= stripe_hasher::round_size) return xxh3(data, size, seed);
    running_hash whole(data, seed);
    start_hash(whole);
    return finish_hash(whole, size);
}

}  // namespace hufflow::kernels::avx512
