#include "kernels/lines/loops_with.hpp"

namespace hufflow::kernels::lines {
namespace {

struct scalar_text_steps : bitwise_lists, wordwise_digits, bytewise_printing {
    static constexpr unsigned copy_width = 16;

    using chunk = const std::uint8_t*;

    static chunk load(const std::uint8_t* at) { return at; }

    /// The ends are below 128, so no sum of a byte's low bits carries into the next byte.
    template <unsigned Size = chunk_size>
    static mask between(chunk bytes, std::uint8_t low, std::uint8_t high) {
        constexpr number each = 0x0101010101010101;
        mask found = 0;
        HUFFLOW_UNROLL for (unsigned i = 0; i < Size / 8; ++i) {
            const number word = word_at(bytes, i);
            const number low_bits = word & 0x7F * each;
            const number tops = (low_bits + (128U - low) * each) & ~(low_bits + (127U - high) * each) & ~word;
            found |= (tops & 0x80 * each) * 0x0002040810204081 >> 56 << 8 * i;
        }
        return found;
    }

    static mask equal(chunk bytes, std::uint8_t value) { return between(bytes, value, value); }

    static std::uint32_t non_digits(const std::uint8_t* at) {
        return ~static_cast<std::uint32_t>(between<most_digits>(at, '0', '9'));
    }
};

}  // namespace

constexpr loops scalar_loops = loops_with<scalar_text_steps>;

}  // namespace hufflow::kernels::lines
