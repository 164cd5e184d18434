// XXH3-64 for inputs over 240 bytes, from Yann Collet's specification. The xxHash library cannot be driven a
// stripe at a time, which is what lets the hash run in the decoding loop's idle slots.
#pragma once

#include "kernels/avx512/avx512.hpp"
#include "kernels/shared/hash_constants.hpp"
#include "kernels/shared/rows.hpp"

namespace hufflow::kernels::avx512 {

/// Sets the secret and the sums of a hash that has taken no bytes.
void start_hash(running_hash& hash);

class stripe_hasher {
public:
    static constexpr std::size_t stripe_size = width;
    static constexpr std::size_t round_size = stripes_in_round * stripe_size;

    HUFFLOW_INLINE void resume(const running_hash& hash) {
        sums_ = load(hash.sums);
        block_ = hash.block;
        secret_ = hash.secret;
        hashed_ = hash.hashed;
    }

    HUFFLOW_INLINE void suspend(running_hash& hash) const {
        store(hash.sums, sums());
        hash.hashed = hashed_;
    }

    HUFFLOW_INLINE const std::uint8_t* next() const { return block_ + hashed_; }
    HUFFLOW_INLINE vector sums() const {
        return _mm512_add_epi64(sums_, _mm512_shuffle_epi32(words_, _MM_PERM_BADC));
    }
    HUFFLOW_INLINE bool is_between_rounds() const { return hashed_ % round_size == 0; }

    /// The input must go on beyond these stripes, and `Stripes` must divide 16 and the stripes so far.
    template <unsigned Stripes>
    HUFFLOW_INLINE void take() {
        const std::size_t key_offset =
            Stripes == stripes_in_round ? 0 : hashed_ % round_size / stripe_size * 8;
        HUFFLOW_UNROLL for (std::size_t i = 0; i < Stripes; ++i) {
            add(next() + i * stripe_size, key_offset + 8 * i);
        }
        hashed_ += Stripes * stripe_size;
        if (Stripes == stripes_in_round || is_between_rounds()) scramble();
    }

    /// The input's last 64 bytes, which may overlap the stripe before.
    HUFFLOW_INLINE void take_last(std::size_t size) {
        add(block_ + size - stripe_size, last_stripe_key_offset);
    }

private:
    HUFFLOW_INLINE static vector high_halves(vector words) { return _mm512_srli_epi64(words, 32); }

    HUFFLOW_INLINE void add(const std::uint8_t* stripe, std::size_t key_offset) {
        prefetch(stripe, 2048);
        const vector words = load(stripe);
        const vector keyed = words ^ load(secret_ + key_offset);
        sums_ = _mm512_add_epi64(sums_, _mm512_mul_epu32(keyed, high_halves(keyed)));
        words_ = _mm512_add_epi64(words_, words);
    }

    HUFFLOW_INLINE void scramble() {
        const vector keyed = sums() ^ _mm512_srli_epi64(sums(), 47) ^ load(secret_ + scramble_key_offset);
        const vector prime = _mm512_set1_epi64(scramble_multiplier);
        sums_ = _mm512_add_epi64(_mm512_mul_epu32(keyed, prime),
                                 _mm512_slli_epi64(_mm512_mul_epu32(high_halves(keyed), prime), 32));
        words_ = _mm512_setzero_si512();
    }

    vector sums_{};
    vector words_{};  // each belongs to its neighbour's sum, and one swap a round is enough
    const std::uint8_t* block_ = nullptr;
    const std::uint8_t* secret_ = nullptr;
    std::size_t hashed_ = 0;
};

}  // namespace hufflow::kernels::avx512
