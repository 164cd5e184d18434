#include "kernels/lines/avx2_steps.hpp"
#include "kernels/lines/loops_with.hpp"

namespace hufflow::kernels::lines {
namespace {

struct avx2_text_steps : avx2_number_steps, bitwise_lists {
    static constexpr unsigned copy_width = 32;

    struct chunk {
        __m256i low;
        __m256i high;
    };

    HUFFLOW_INLINE static chunk load(const std::uint8_t* at) {
        return {piece_at(at), piece_at(at + piece_size)};
    }

    HUFFLOW_INLINE static mask between(chunk bytes, std::uint8_t low, std::uint8_t high) {
        return piece_between(bytes.low, low, high) | mask{piece_between(bytes.high, low, high)} << 32;
    }

    HUFFLOW_INLINE static mask equal(chunk bytes, std::uint8_t value) {
        const __m256i wanted = _mm256_set1_epi8(static_cast<char>(value));
        return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes.low, wanted))) |
               static_cast<mask>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes.high, wanted))) << 32;
    }
};

}  // namespace

constexpr loops avx2_loops = loops_with<avx2_text_steps>;

}  // namespace hufflow::kernels::lines
