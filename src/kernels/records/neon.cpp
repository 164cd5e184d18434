// The steps from which the records transform's loops are made. avx2/records.cpp says what each does.
#include "kernels/records/vector_loops.hpp"

#include <arm_neon.h>

namespace hufflow::kernels::records {
namespace {

struct neon_steps {
    using bytes = vector_of<std::uint8_t, 16>::type;

    HUFFLOW_INLINE static bytes from(uint8x16_t value) { return reinterpret_cast<bytes>(value); }
    HUFFLOW_INLINE static uint8x16_t raw(bytes value) { return reinterpret_cast<uint8x16_t>(value); }

    HUFFLOW_INLINE static bytes load(const std::uint8_t* at) { return from(vld1q_u8(at)); }
    HUFFLOW_INLINE static void store(std::uint8_t* at, bytes value) { vst1q_u8(at, raw(value)); }
    HUFFLOW_INLINE static bytes load_table(const std::uint8_t* at) { return load(at); }
    HUFFLOW_INLINE static bytes load_lanes(const std::uint8_t* at, std::size_t) { return load(at); }
    HUFFLOW_INLINE static void store_lane(std::uint8_t* at, bytes value, unsigned) { store(at, value); }

    HUFFLOW_INLINE static bytes look_up(bytes table, bytes indices) {
        return from(vqtbl1q_u8(raw(table), raw(indices)));
    }

    template <int Distance = 1>
    HUFFLOW_INLINE static bytes moved_up(bytes earlier, bytes value) {
        return from(vextq_u8(raw(earlier), raw(value), 16 - Distance));
    }

    HUFFLOW_INLINE static bytes running_sums(bytes value, bytes& total) {
        value += moved_up<1>(bytes{}, value);
        value += moved_up<2>(bytes{}, value);
        value += moved_up<4>(bytes{}, value);
        value += moved_up<8>(bytes{}, value);
        const bytes sums = value + total;
        total += from(vdupq_laneq_u8(raw(value), 15));
        return sums;
    }

    HUFFLOW_INLINE static std::uint32_t unlike(const std::uint8_t* at, std::uint8_t common) {
        const uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
        const uint8x16_t first = vbicq_u8(bits, vceqq_u8(vld1q_u8(at), vdupq_n_u8(common)));
        const uint8x16_t second = vbicq_u8(bits, vceqq_u8(vld1q_u8(at + 16), vdupq_n_u8(common)));
        const uint8x16_t pairs = vpaddq_u8(first, second);
        const uint8x16_t fours = vpaddq_u8(pairs, pairs);
        return vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)), 0);
    }

    HUFFLOW_INLINE static void shuffle_eight(const std::uint8_t* in, std::uint8_t other,
                                             const std::uint8_t* indices, std::uint8_t* out) {
        vst1_u8(out, vtbx1_u8(vdup_n_u8(other), vld1_u8(in), vld1_u8(indices)));
    }

    HUFFLOW_INLINE static bytes magnitude(bytes value) {
        return from(vreinterpretq_u8_s8(vabsq_s8(vreinterpretq_s8_u8(raw(value)))));
    }

    HUFFLOW_INLINE static bytes add_saturating(bytes a, bytes b) { return from(vqaddq_u8(raw(a), raw(b))); }
    HUFFLOW_INLINE static std::uint8_t least(bytes value) { return vminvq_u8(raw(value)); }

    struct tally {
        uint32x4_t parts{};

        HUFFLOW_INLINE void add(bytes value) { parts = vpadalq_u16(parts, vpaddlq_u8(raw(value))); }
        [[nodiscard]] HUFFLOW_INLINE std::uint32_t sum() const { return vaddvq_u32(parts); }
    };
};

}  // namespace

constinit const loops neon_loops = vector_loops<neon_steps>;

}  // namespace hufflow::kernels::records
