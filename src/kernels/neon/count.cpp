#include "kernels/neon/neon.hpp"

#include <bit>

namespace hufflow::kernels::neon {
namespace {

// A set of bytes as 256 bits, which two vectors hold.
class bitmap {
public:
    explicit bitmap(const byte_set& set) {
        std::uint32_t bits[code::byte_values / 32];
        for (unsigned first = 0; first < code::byte_values; first += 32) {
            bits[first / 32] =
                first_four(bits_of(vld1q_u8(set.has + first), vld1q_u8(set.has + first + width)));
        }
        bits_ = vld1q_u8_x2(reinterpret_cast<const std::uint8_t*>(bits));
    }

    /// 0xFF for the members.
    HUFFLOW_INLINE bytes test(bytes values) const {
        const bytes bit = vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(values & vdupq_n_u8(7)));
        return vtstq_u8(vqtbl2q_u8(bits_, vshrq_n_u8(values, 3)), bit);
    }

private:
    uint8x16x2_t bits_;
};

}  // namespace

void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts) {
    const bitmap members(wanted);
    constexpr unsigned vectors = 4;
    for (; size >= vectors * width; size -= vectors * width, data += vectors * width) {
        bytes found[vectors];
        HUFFLOW_UNROLL for (unsigned i = 0; i < vectors; ++i) {
            found[i] = members.test(vld1q_u8(data + i * width));
        }
        if (vmaxvq_u32(vreinterpretq_u32_u8(found[0] | found[1] | found[2] | found[3])) == 0) continue;

        std::uint64_t positions = first_four(bits_of(found[0], found[1])) |
                                  std::uint64_t{first_four(bits_of(found[2], found[3]))} << (2 * width);
        for (; positions != 0; positions &= positions - 1) ++counts.of[data[std::countr_zero(positions)]];
    }
    scalar_kernel.count_rare(data, size, wanted, counts);
}

}  // namespace hufflow::kernels::neon
