#include "kernels/avx2/match_steps.hpp"
#include "kernels/shared/matches/loops.hpp"

namespace hufflow::kernels::matches {
namespace {

using namespace avx2;

HUFFLOW_INLINE std::uint32_t passing(const std::uint8_t* tokens, token_test test) {
    return signs(_mm256_cmpeq_epi8(load(tokens) & bytes_of(test.mask), bytes_of(test.value)));
}

HUFFLOW_INLINE void shuffle_eight(std::uint8_t* to, const std::uint8_t* from, const std::uint8_t* order) {
    _mm_storeu_si64(to, _mm_shuffle_epi8(_mm_loadu_si64(from), _mm_loadu_si64(order)));
}

struct avx2_steps : avx2_chunk_steps {
    static constexpr unsigned group = width;

    HUFFLOW_INLINE static const std::uint8_t* deal(const std::uint8_t* tokens, token_test test,
                                                   const std::uint8_t* from, std::uint8_t* to) {
        const std::uint32_t lanes = passing(tokens, test);
        HUFFLOW_UNROLL for (unsigned i = 0; i < group; i += 8) {
            const std::uint32_t eight = lanes >> i & 0xFF;
            shuffle_eight(to + i, from, shuffles.deal[eight]);
            from += _mm_popcnt_u64(eight);
        }
        return from;
    }

    HUFFLOW_INLINE static std::uint8_t* collect(const std::uint8_t* tokens, token_test test,
                                                const std::uint8_t* from, std::uint8_t* to) {
        const std::uint32_t lanes = passing(tokens, test);
        HUFFLOW_UNROLL for (unsigned i = 0; i < group; i += 8) {
            const std::uint32_t eight = lanes >> i & 0xFF;
            shuffle_eight(to, from + i, shuffles.collect[eight]);
            to += _mm_popcnt_u64(eight);
        }
        return to;
    }
};

}  // namespace

constexpr loops avx2_loops = loops_with<avx2_steps>;

}  // namespace hufflow::kernels::matches
