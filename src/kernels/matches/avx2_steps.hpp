// The steps of the match loops that take a chunk at a time. The AVX-512 kernel has them too.
#pragma once

#include "kernels/avx2/avx2.hpp"
#include "kernels/matches/shuffles.hpp"

namespace hufflow::kernels::matches {

struct avx2_chunk_steps {
    static_assert(chunk == avx2::width);

    HUFFLOW_INLINE static std::uint32_t equal_bytes(const std::uint8_t* a, const std::uint8_t* b) {
        return avx2::signs(_mm256_cmpeq_epi8(avx2::load(a), avx2::load(b)));
    }

    // The carry stops at the first difference, or just past the chunk.
    HUFFLOW_INLINE static std::size_t same_after(const std::uint8_t* a, const std::uint8_t* b) {
        return _tzcnt_u64(std::uint64_t{equal_bytes(a, b)} + 1);
    }

    HUFFLOW_INLINE static std::size_t same_in_two(const std::uint8_t* a, const std::uint8_t* b) {
        return _tzcnt_u64(~(equal_bytes(a, b) | std::uint64_t{equal_bytes(a + chunk, b + chunk)} << chunk));
    }

    HUFFLOW_INLINE static std::size_t same_before(const std::uint8_t* a, const std::uint8_t* b) {
        return _lzcnt_u32(~equal_bytes(a - chunk, b - chunk));
    }

    HUFFLOW_INLINE static void copy_chunk(std::uint8_t* to, const std::uint8_t* from) {
        avx2::store(to, avx2::load(from));
    }

    HUFFLOW_INLINE static void repeat(std::uint8_t* to, std::size_t period, std::size_t size) {
        const bool is_short = period <= chunk / 2;
        const avx2::vector periods =
            is_short ? avx2::look_up(avx2::load_table(to - period), avx2::load(shuffles.repeat[period]))
                     : avx2::load(to - period);
        const std::size_t step = is_short ? shuffles.repeat_step[period] : period;
        for (std::size_t done = 0; done < size; done += step) avx2::store(to + done, periods);
    }
};

}  // namespace hufflow::kernels::matches
