#include "records/arrays.hpp"

#include "block/generators.hpp"
#include "support/frame_builder.hpp"

namespace hufflow::test {
namespace {

template <class Integer>
void put_number(bytes& out, Integer value, unsigned size, bool big_endian = false) {
    for (unsigned b = 0; b < size; ++b) {
        out.push_back(
            static_cast<std::byte>(static_cast<std::uint64_t>(value) >> 8 * (big_endian ? size - 1 - b : b)));
    }
}

/// One of 2^bits values about zero.
std::int64_t jitter(choices& choose, unsigned bits) {
    return static_cast<std::int64_t>(choose.below(std::size_t{1} << bits)) - (1 << (bits - 1));
}

std::vector<std::int64_t> rough_line(choices& choose, std::size_t size) {
    std::vector<std::int64_t> line(size);
    std::int64_t level = 0;
    for (std::int64_t& value : line) value = level += jitter(choose, 4) - level / 16;
    return line;
}

}  // namespace

bytes tones(std::size_t frames, sound_format format) {
    choices choose(1);
    // Minsky's circle, with 16 bits below the point.
    std::vector<std::int64_t> sine(format.channels);
    std::vector<std::int64_t> cosine(format.channels, std::int64_t{1} << (8 * format.sample_size + 14));
    bytes out;
    for (std::size_t i = 0; i < frames; ++i) {
        for (unsigned c = 0; c < format.channels; ++c) {
            const std::int64_t slowness = (format.sample_size == 2 ? 61 : 251) + 14 * std::int64_t{c};
            sine[c] += cosine[c] / slowness;
            cosine[c] -= sine[c] / slowness;
            put_number(out, (sine[c] >> 16) + jitter(choose, 2), format.sample_size, format.big_endian);
        }
    }
    return out;
}

bytes centred_sound(std::size_t frames) {
    choices choose(2);
    bytes out;
    std::int64_t level = 0;
    for (std::size_t i = 0; i < frames; ++i) {
        level += jitter(choose, 10) - level / 256;
        put_number(out, level, 2);
        put_number(out, level + jitter(choose, 2), 2);
    }
    return out;
}

bytes picture(std::size_t rows, picture_format format) {
    choices choose(3);
    const std::vector<std::int64_t> across = rough_line(choose, format.columns);
    const std::int64_t scale = format.sample_size == 1 ? 1 : 37;
    bytes out;
    for (const std::int64_t down : rough_line(choose, rows)) {
        for (const std::int64_t along : across) {
            const std::int64_t light = 90 + along + down;
            for (unsigned c = 0; c < format.channels; ++c) {
                put_number(out, scale * (light + 35 * std::int64_t{c}) + jitter(choose, 1),
                           format.sample_size);
            }
        }
        for (std::size_t i = 0; i < format.padding; ++i)
            put_number(out, format.padding_is_noise ? choose.below(256) : 0, 1);
    }
    return out;
}

bytes points(std::size_t count, unsigned float_size, bool big_endian) {
    choices choose(4);
    // 12.5, -300 and 0.7
    std::array<std::uint64_t, 3> bits = {0x41480000, 0xC3960000, 0x3F333333};
    if (float_size == 8) bits = {0x4029000000000000, 0xC072C00000000000, 0x3FE6666666666666};
    bytes out;
    for (std::size_t i = 0; i < count; ++i) {
        for (std::uint64_t& value : bits) {
            put_number(out, value += static_cast<std::uint64_t>(jitter(choose, 6)), float_size, big_endian);
        }
    }
    return out;
}

bytes events(std::size_t count, std::size_t width, bool big_endian) {
    choices choose(5);
    std::int64_t time = 1'700'000'000'000'000'000;
    std::int64_t level = 70'000;
    bytes out;
    for (std::size_t i = 0; i < count; ++i) {
        put_number(out, time += 1'000'000 + jitter(choose, 4), 8, big_endian);
        put_number(out, 3 * i, 4, big_endian);
        put_number(out, 61 * choose.below(4), 1);
        put_number(out, level += jitter(choose, 4), 8, big_endian);
        for (std::size_t at = 21; at < width; ++at) put_number(out, at * at * 29 + i, 1);
    }
    return out;
}

bytes ramp(std::size_t count, unsigned size, unsigned step, unsigned noise_bits, bool big_endian) {
    choices choose(6);
    bytes out;
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < count; ++i) {
        value += step + choose.below(std::size_t{1} << noise_bits);
        put_number(out, value, size, big_endian);
    }
    return out;
}

bytes behind_header(std::size_t header_size, view array) {
    bytes out = text(header_size);
    append(out, array);
    return out;
}

transforms::records::layout layout_of(const coded_block& coded, std::size_t original_size) {
    insist(coded.transform == transform_kind::records, "the block is coded as records");
    payload_reader in({reinterpret_cast<const std::uint8_t*>(coded.payload.data()), coded.payload.size()}, 0);
    in.byte();
    transforms::records::layout found;
    read_layout(in, original_size, found);
    return found;
}

}  // namespace hufflow::test
