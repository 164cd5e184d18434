// The sums that size a block's planes and prove its lengths sound, before a byte is copied. They are taken
// in stretches whose sums fit 16 bits, so that the compiler's vectors have many lanes.
#pragma once

#include "kernels/shared/matches/steps.hpp"

namespace hufflow::kernels::matches {

static token_survey survey_tokens(const std::uint8_t* tokens, std::size_t count) {
    constexpr std::size_t stretch = 0x10000 / (full_length_field + 1);
    token_survey survey{};
    for (std::size_t first = 0; first < count; first += stretch) {
        std::uint16_t passed[side_planes] = {};
        std::uint16_t run_fields = 0;
        std::uint16_t length_fields = 0;
        const std::size_t last = smaller(count, first + stretch);
        for (std::size_t i = first; i < last; ++i) {
            const std::uint16_t token = tokens[i];
            HUFFLOW_UNROLL for (unsigned plane = 0; plane < side_planes; ++plane) {
                const auto tested = static_cast<std::uint16_t>(token & has_byte_in[plane].mask);
                passed[plane] =
                    static_cast<std::uint16_t>(passed[plane] + (tested == has_byte_in[plane].value));
            }
            run_fields += token & full_run_field;
            length_fields += token >> length_shift & full_length_field;
        }
        for (unsigned plane = 0; plane < side_planes; ++plane) survey.plane_size[plane] += passed[plane];
        survey.run_fields += run_fields;
        survey.length_fields += length_fields;
    }
    return survey;
}

static extra_survey survey_extras(const std::uint8_t* extras, std::size_t count) {
    constexpr std::size_t stretch = 0x10000 / (full_extra + 1);
    extra_survey survey{};
    for (std::size_t first = 0; first < count; first += stretch) {
        std::uint16_t sum = 0;
        std::uint16_t full = 0;
        const std::size_t last = smaller(count, first + stretch);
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
