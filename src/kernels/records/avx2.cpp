// The steps from which the records transform's loops are made. Those that cross between a vector's lanes
// insert and extract halves, since a general permutation of them is slow on the first Zen.
#include "kernels/avx2/avx2.hpp"
#include "kernels/records/vector_loops.hpp"

namespace hufflow::kernels::records {
namespace {

struct avx2_steps {
    using vector = avx2::vector;
    using bytes = vector_of<std::uint8_t, avx2::width>::type;

    HUFFLOW_INLINE static bytes from(vector value) { return reinterpret_cast<bytes>(value); }
    HUFFLOW_INLINE static vector raw(bytes value) { return reinterpret_cast<vector>(value); }
    HUFFLOW_INLINE static __m128i low(bytes value) { return _mm256_castsi256_si128(raw(value)); }
    HUFFLOW_INLINE static __m128i high(bytes value) { return _mm256_extracti128_si256(raw(value), 1); }
    HUFFLOW_INLINE static bytes join(__m128i first, __m128i second) {
        return from(_mm256_set_m128i(second, first));
    }

    HUFFLOW_INLINE static bytes load(const std::uint8_t* at) { return from(avx2::load(at)); }
    HUFFLOW_INLINE static void store(std::uint8_t* at, bytes value) { avx2::store(at, raw(value)); }
    HUFFLOW_INLINE static bytes load_table(const std::uint8_t* at) { return from(avx2::load_table(at)); }

    HUFFLOW_INLINE static bytes load_lanes(const std::uint8_t* at, std::size_t stride) {
        return from(avx2::load_halves(at, at + stride));
    }

    HUFFLOW_INLINE static void store_lane(std::uint8_t* at, bytes value, unsigned lane) {
        lane == 0 ? avx2::store_half<0>(at, raw(value)) : avx2::store_half<1>(at, raw(value));
    }

    /// Within each lane. The indices are below 16.
    HUFFLOW_INLINE static bytes look_up(bytes table, bytes indices) {
        return from(avx2::look_up(raw(table), raw(indices)));
    }

    /// The last byte of `earlier`, and then all but the last of `value`.
    HUFFLOW_INLINE static bytes moved_up(bytes earlier, bytes value) {
        return from(_mm256_alignr_epi8(raw(value), raw(join(high(earlier), low(value))), 15));
    }

    /// They start from `total`, which is in every byte, and which moves on to the last of them.
    HUFFLOW_INLINE static bytes running_sums(bytes value, bytes& total) {
        // Groups of 2, 4, 8 and 16 bytes in turn: the last sum of a group's first half goes to its second.
        value = from(_mm256_mullo_epi16(raw(value), avx2::words_of(0x0101)));
        value += look_up(value, from(avx2::table_of(0x0505808001018080, 0x0D0D808009098080)));
        value += look_up(value, from(avx2::table_of(0x0303030380808080, 0x0B0B0B0B80808080)));
        value += look_up(value, from(avx2::table_of(0x8080808080808080, 0x0707070707070707)));
        const bytes lane_sums = look_up(value, bytes{} + 15);
        const __m128i midway = _mm_add_epi8(low(total), low(lane_sums));
        const __m128i last = _mm_add_epi8(midway, high(lane_sums));
        value += join(low(total), midway);
        total = join(last, last);
        return value;
    }

    /// A bit for each of `step` bytes.
    HUFFLOW_INLINE static std::uint32_t unlike(const std::uint8_t* at, std::uint8_t common) {
        return ~avx2::signs(reinterpret_cast<vector>(load(at) == common));
    }

    /// Index 8 stands for `other`.
    HUFFLOW_INLINE static void shuffle_eight(const std::uint8_t* in, std::uint8_t other,
                                             const std::uint8_t* indices, std::uint8_t* out) {
        const __m128i table = _mm_unpacklo_epi64(_mm_loadu_si64(in), _mm_set1_epi8(static_cast<char>(other)));
        _mm_storeu_si64(out, _mm_shuffle_epi8(table, _mm_loadu_si64(indices)));
    }

    /// Of signed bytes.
    HUFFLOW_INLINE static bytes magnitude(bytes value) { return from(_mm256_abs_epi8(raw(value))); }

    HUFFLOW_INLINE static bytes add_saturating(bytes a, bytes b) {
        return from(_mm256_adds_epu8(raw(a), raw(b)));
    }

    HUFFLOW_INLINE static std::uint8_t least(bytes value) {
        const __m128i half = _mm_min_epu8(low(value), high(value));
        const __m128i words = _mm_min_epu8(half, _mm_srli_epi16(half, 8));
        return static_cast<std::uint8_t>(_mm_cvtsi128_si32(_mm_minpos_epu16(words)));
    }

    /// The sum of all the bytes of some vectors.
    struct tally {
        vector parts{};

        HUFFLOW_INLINE void add(bytes value) { parts += _mm256_sad_epu8(raw(value), vector{}); }
        [[nodiscard]] HUFFLOW_INLINE std::uint32_t sum() const {
            return static_cast<std::uint32_t>(parts[0] + parts[1] + parts[2] + parts[3]);
        }
    };
};

}  // namespace

constinit const loops avx2_loops = vector_loops<avx2_steps>;

}  // namespace hufflow::kernels::records
