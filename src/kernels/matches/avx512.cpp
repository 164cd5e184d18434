#include "kernels/avx512/avx512.hpp"
#include "kernels/matches/avx2_steps.hpp"
#include "kernels/matches/loops_with.hpp"

namespace hufflow::kernels::matches {
namespace {

using namespace avx512;

HUFFLOW_INLINE __mmask64 passing(const std::uint8_t* tokens, token_test test) {
    return _mm512_cmpeq_epi8_mask(load(tokens) & bytes_of(test.mask), bytes_of(test.value));
}

// Comparing and copying stay 32 bytes wide, since few matches are longer and a wider access would nearly
// always straddle two cache lines. Zen 4 expands and compresses quickly only between registers.
struct avx512_steps : avx2_chunk_steps {
    static constexpr unsigned group = width;

    HUFFLOW_INLINE static const std::uint8_t* expand(const std::uint8_t* tokens, token_test test,
                                                     const std::uint8_t* from, std::uint8_t* to) {
        const __mmask64 lanes = passing(tokens, test);
        store(to, _mm512_maskz_expand_epi8(lanes, load(from)));
        return from + _mm_popcnt_u64(lanes);
    }

    HUFFLOW_INLINE static std::uint8_t* compact(const std::uint8_t* tokens, token_test test,
                                                const std::uint8_t* from, std::uint8_t* to) {
        const __mmask64 lanes = passing(tokens, test);
        const vector bytes = load(from);
        store(to, _mm512_mask_compress_epi8(bytes, lanes, bytes));
        return to + _mm_popcnt_u64(lanes);
    }
};

}  // namespace

constexpr loops avx512_loops = loops_with<avx512_steps, avx2_finders>;

}  // namespace hufflow::kernels::matches
