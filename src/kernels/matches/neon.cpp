#include "kernels/neon/neon.hpp"
#include "kernels/matches/loops_with.hpp"
#include "kernels/matches/shuffles.hpp"
#include "kernels/shared/mask_shuffles.hpp"

namespace hufflow::kernels::matches {
namespace {

using neon::bytes;
using neon::width;
static_assert(chunk == 2 * width);

/// Two bits for each byte of a chunk, set where the two differ.
HUFFLOW_INLINE std::uint64_t differences(const std::uint8_t* a, const std::uint8_t* b) {
    // These loads part the even bytes from the odd, so that narrowing keeps the order.
    const uint8x16x2_t first = vld2q_u8(a);
    const uint8x16x2_t second = vld2q_u8(b);
    const bytes same = vbslq_u8(vdupq_n_u8(0x33), vceqq_u8(first.val[0], second.val[0]),
                                vceqq_u8(first.val[1], second.val[1]));
    return ~vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(same), 4)), 0);
}

HUFFLOW_INLINE std::uint32_t passing(const std::uint8_t* tokens, token_test test) {
    const auto half = [&](unsigned at) {
        return vceqq_u8(vld1q_u8(tokens + at) & vdupq_n_u8(test.mask), vdupq_n_u8(test.value));
    };
    return neon::first_four(neon::bits_of(half(0), half(width)));
}

HUFFLOW_INLINE void shuffle_eight(std::uint8_t* to, const std::uint8_t* from, const std::uint8_t* order) {
    vst1_u8(to, vtbl1_u8(vld1_u8(from), vld1_u8(order)));
}

struct neon_steps {
    static constexpr unsigned group = 2 * width;

    HUFFLOW_INLINE static unsigned same_after(const std::uint8_t* a, const std::uint8_t* b) {
        const std::uint64_t differ = differences(a, b);
        return differ == 0 ? chunk : static_cast<unsigned>(__builtin_ctzll(differ)) / 2;
    }

    HUFFLOW_INLINE static unsigned same_in_two(const std::uint8_t* a, const std::uint8_t* b) {
        const unsigned first = same_after(a, b);
        const unsigned second = same_after(a + chunk, b + chunk);
        return first < chunk ? first : chunk + second;
    }

    HUFFLOW_INLINE static unsigned same_before(const std::uint8_t* a, const std::uint8_t* b) {
        const std::uint64_t differ = differences(a - chunk, b - chunk);
        return differ == 0 ? chunk : static_cast<unsigned>(__builtin_clzll(differ)) / 2;
    }

    HUFFLOW_INLINE static void copy_chunk(std::uint8_t* to, const std::uint8_t* from) {
        vst1q_u8_x2(to, vld1q_u8_x2(from));
    }

    HUFFLOW_INLINE static void repeat(std::uint8_t* to, std::size_t period, std::size_t size) {
        uint8x16x2_t periods = vld1q_u8_x2(to - period);
        std::size_t step = period;
        if (period <= width) {
            const uint8x16x2_t order = vld1q_u8_x2(shuffles.repeat[period]);
            periods = {vqtbl1q_u8(periods.val[0], order.val[0]), vqtbl1q_u8(periods.val[0], order.val[1])};
            step = shuffles.repeat_step[period];
        }
        for (std::size_t done = 0; done < size; done += step) vst1q_u8_x2(to + done, periods);
    }

    HUFFLOW_INLINE static const std::uint8_t* expand(const std::uint8_t* tokens, token_test test,
                                                     const std::uint8_t* from, std::uint8_t* to) {
        const std::uint32_t lanes = passing(tokens, test);
        HUFFLOW_UNROLL for (unsigned i = 0; i < group; i += 8) {
            const std::uint32_t eight = lanes >> i & 0xFF;
            shuffle_eight(to + i, from, shuffles_by_mask.expand[eight]);
            from += __builtin_popcount(eight);
        }
        return from;
    }

    HUFFLOW_INLINE static std::uint8_t* compact(const std::uint8_t* tokens, token_test test,
                                                const std::uint8_t* from, std::uint8_t* to) {
        const std::uint32_t lanes = passing(tokens, test);
        HUFFLOW_UNROLL for (unsigned i = 0; i < group; i += 8) {
            const std::uint32_t eight = lanes >> i & 0xFF;
            shuffle_eight(to, from + i, shuffles_by_mask.compact[eight]);
            to += __builtin_popcount(eight);
        }
        return to;
    }
};

}  // namespace

constexpr loops neon_loops = loops_with<neon_steps>;

}  // namespace hufflow::kernels::matches
