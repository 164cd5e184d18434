// The sums that size a block's planes and prove its lengths sound, before a byte is copied. They are taken
// in batches whose sums fit 8 or 16 bits, so that the compiler's vectors have many lanes.
#pragma once

#include "kernels/matches/steps.hpp"

namespace hufflow::kernels::matches {

/// A count for each of a chunk's positions.
struct byte_sums {
    alignas(chunk) std::uint8_t of[chunk];

    HUFFLOW_INLINE void add(unsigned position, unsigned value) {
        of[position] = static_cast<std::uint8_t>(of[position] + value);
    }

    HUFFLOW_INLINE std::uint32_t total() const {
        std::uint16_t sum = 0;
        for (const std::uint8_t part : of) sum = static_cast<std::uint16_t>(sum + part);
        return sum;
    }
};

/// Adds `chunks` chunks of tokens, which are too few to overflow a byte.
HUFFLOW_INLINE void survey_chunks(const std::uint8_t* tokens, std::size_t chunks, token_survey& survey) {
    byte_sums passed[side_planes] = {};
    byte_sums run_fields{};
    byte_sums length_fields{};
    for (; chunks != 0; --chunks, tokens += chunk) {
        for (unsigned i = 0; i < chunk; ++i) {
            HUFFLOW_UNROLL for (unsigned plane = 0; plane < side_planes; ++plane) {
                passed[plane].add(i, has_byte_in[plane].passes(tokens[i]));
            }
            run_fields.add(i, tokens[i] & full_run_field);
            length_fields.add(i, tokens[i] >> length_shift & full_length_field);
        }
    }
    HUFFLOW_UNROLL for (unsigned plane = 0; plane < side_planes; ++plane) survey.plane_size[plane] +=
        passed[plane].total();
    survey.run_fields += run_fields.total();
    survey.length_fields += length_fields.total();
}

static token_survey survey_tokens(const std::uint8_t* tokens, std::size_t count) {
    token_survey survey{};
    while (count >= chunk) {
        const auto chunks = smaller<std::size_t>(count / chunk, UINT8_MAX / full_length_field);
        survey_chunks(tokens, chunks, survey);
        tokens += chunks * chunk;
        count -= chunks * chunk;
    }
    // A token of 0 adds nothing.
    std::uint8_t last[chunk] = {};
    std::memcpy(last, tokens, count);
    survey_chunks(last, 1, survey);
    return survey;
}

static extra_survey survey_extras(const std::uint8_t* extras, std::size_t count) {
    constexpr std::size_t batch_bytes = 0x10000 / (full_extra + 1);
    extra_survey survey{};
    for (std::size_t first = 0; first < count; first += batch_bytes) {
        std::uint16_t sum = 0;
        std::uint16_t full = 0;
        const std::size_t last = smaller(count, first + batch_bytes);
        for (std::size_t i = first; i < last; ++i) {
            sum = static_cast<std::uint16_t>(sum + extras[i]);
            full = static_cast<std::uint16_t>(full + (extras[i] == full_extra));
        }
        survey.sum += sum;
        survey.full += full;
    }
    return survey;
}

}  // namespace hufflow::kernels::matches
