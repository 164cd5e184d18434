// Arrays like those that users have. Their noise is known, and with it the size that they should come to.
// Integer arithmetic only, so every platform generates the same bytes.
#pragma once

#include "records/trips.hpp"
#include "transform/records/layout.hpp"

namespace hufflow::test {

struct sound_format {
    unsigned channels = 2;
    unsigned sample_size = 2;
    bool big_endian = false;
};

/// A tone in each channel, and 2 bits of noise in each sample.
bytes tones(std::size_t frames, sound_format format);

/// Two 16-bit channels: a random walk with 10 bits to a step, and the same with 2 bits of noise.
bytes centred_sound(std::size_t frames);

struct picture_format {
    std::size_t columns = 200;
    unsigned channels = 3;
    unsigned sample_size = 1;
    std::size_t padding = 0;
    bool padding_is_noise = false;
};

/// Rough along rows and columns alike, and in all channels alike, with one bit of noise in each sample.
bytes picture(std::size_t rows, picture_format format);

/// Three floats of 4 or 8 bytes, whose mantissas walk with 6 bits to a step.
bytes points(std::size_t count, unsigned float_size, bool big_endian = false);

/// Records of 21 bytes or more: a timestamp with 4 bits of jitter, a counter, one of 4 kinds, a walk with
/// 4 bits to a step, and counters of one byte to fill the width.
bytes events(std::size_t count, std::size_t width, bool big_endian = false);

/// Flat numbers that rise by `step`, and by `noise_bits` of noise, each time.
bytes ramp(std::size_t count, unsigned size, unsigned step, unsigned noise_bits, bool big_endian);

/// After that many bytes of text.
bytes behind_header(std::size_t header_size, view array);

/// The header of a payload, which must be of records.
transforms::records::layout layout_of(const coded_block& coded, std::size_t original_size);

}  // namespace hufflow::test
