#include "kernels/matches/avx2_steps.hpp"
#include "kernels/matches/loops_with.hpp"
#include "kernels/shared/mask_shuffles.hpp"

namespace hufflow::kernels::matches {
namespace {

using namespace avx2;

HUFFLOW_INLINE vector passing(const std::uint8_t* tokens, token_test test) {
    return _mm256_cmpeq_epi8(load(tokens) & bytes_of(test.mask), bytes_of(test.value));
}

/// Each byte plus those before it in its half.
HUFFLOW_INLINE vector running_sums(vector bytes) {
    bytes = _mm256_add_epi8(bytes, _mm256_slli_si256(bytes, 1));
    bytes = _mm256_add_epi8(bytes, _mm256_slli_si256(bytes, 2));
    bytes = _mm256_add_epi8(bytes, _mm256_slli_si256(bytes, 4));
    return _mm256_add_epi8(bytes, _mm256_slli_si256(bytes, 8));
}

HUFFLOW_INLINE void shuffle_eight(std::uint8_t* to, const std::uint8_t* from, const std::uint8_t* order) {
    _mm_storeu_si64(to, _mm_shuffle_epi8(_mm_loadu_si64(from), _mm_loadu_si64(order)));
}

struct avx2_steps : avx2_chunk_steps {
    static constexpr unsigned group = width;

    HUFFLOW_INLINE static const std::uint8_t* expand(const std::uint8_t* tokens, token_test test,
                                                     const std::uint8_t* from, std::uint8_t* to) {
        const vector passed = passing(tokens, test);
        const std::uint64_t lanes = signs(passed);
        // A lane that is the n-th to pass has the sum -n, and takes byte n - 1. The others get all ones.
        const vector order = ~(running_sums(passed) & passed);
        store(to, look_up(load_halves(from, from + _mm_popcnt_u64(lanes & 0xFFFF)), order));
        return from + _mm_popcnt_u64(lanes);
    }

    HUFFLOW_INLINE static std::uint8_t* compact(const std::uint8_t* tokens, token_test test,
                                                const std::uint8_t* from, std::uint8_t* to) {
        const std::uint32_t lanes = signs(passing(tokens, test));
        HUFFLOW_UNROLL for (unsigned i = 0; i < group; i += 8) {
            const std::uint32_t eight = lanes >> i & 0xFF;
            shuffle_eight(to, from + i, shuffles_by_mask.compact[eight]);
            to += _mm_popcnt_u64(eight);
        }
        return to;
    }
};

}  // namespace

constexpr finder_table avx2_finders = finders_with<avx2_steps>;
constexpr loops avx2_loops = loops_with<avx2_steps, avx2_finders>;

}  // namespace hufflow::kernels::matches
