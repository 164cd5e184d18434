#include "kernels/lines/loops_with.hpp"

#include <arm_neon.h>

namespace hufflow::kernels::lines {
namespace {

struct neon_text_steps : bitwise_lists, wordwise_digits {
    static constexpr unsigned copy_width = 16;

    using chunk = uint8x16x4_t;

    HUFFLOW_INLINE static chunk load(const std::uint8_t* at) { return vld1q_u8_x4(at); }

    /// Each byte keeps its own bit of eight, and three rounds of pairwise sums gather them.
    template <class Test>
    HUFFLOW_INLINE static mask passing(chunk bytes, Test test) {
        const uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
        const auto part = [&](unsigned i) { return vandq_u8(test(bytes.val[i]), bits); };
        const uint8x16_t fours = vpaddq_u8(vpaddq_u8(part(0), part(1)), vpaddq_u8(part(2), part(3)));
        return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
    }

    HUFFLOW_INLINE static mask between(chunk bytes, std::uint8_t low, std::uint8_t high) {
        const uint8x16_t span = vdupq_n_u8(static_cast<std::uint8_t>(high - low));
        return passing(bytes,
                       [&](uint8x16_t part) { return vcleq_u8(vsubq_u8(part, vdupq_n_u8(low)), span); });
    }

    HUFFLOW_INLINE static mask equal(chunk bytes, std::uint8_t value) {
        return passing(bytes, [&](uint8x16_t part) { return vceqq_u8(part, vdupq_n_u8(value)); });
    }

    HUFFLOW_INLINE static std::uint32_t non_digits(const std::uint8_t* at) {
        const uint8x16x2_t piece = vld1q_u8_x2(at);
        return ~static_cast<std::uint32_t>(
            between({{piece.val[0], piece.val[1], piece.val[0], piece.val[1]}}, '0', '9'));
    }

    HUFFLOW_INLINE static void arrange(digit_words words, const print_plan& plan, std::uint8_t* slot) {
        const uint8x16x2_t digits = {{vcombine_u8(vcreate_u8(words.of[0]), vcreate_u8(words.of[1])),
                                      vcombine_u8(vcreate_u8(words.of[2]), vcreate_u8(0))}};
        HUFFLOW_UNROLL for (unsigned at = 0; at < max_picture_size; at += 16) vst1q_u8(
            slot + at, vaddq_u8(vld1q_u8(plan.text + at), vqtbl2q_u8(digits, vld1q_u8(plan.digit + at))));
    }
};

}  // namespace

constexpr loops neon_loops = loops_with<neon_text_steps>;

}  // namespace hufflow::kernels::lines
