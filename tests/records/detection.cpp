// What the encoder makes of arrays, given no hints.
#include <hufflow/hufflow.hpp>

#include "block/generators.hpp"
#include "records/arrays.hpp"
#include "support/frame_builder.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

/// Checks the width and the size, and gives the rest of the layout.
transforms::records::layout expect_records(view array, std::size_t width, double bits_per_record,
                                           const block::settings& how = {}) {
    const coded_block coded = code_everywhere(array, how);
    const auto found = layout_of(coded, array.size());
    BOOST_TEST(found.where.width == width);
    BOOST_TEST(8.0 * static_cast<double>(coded.payload.size() * width) / static_cast<double>(array.size()) <
               bits_per_record);
    return found;
}

void expect_no_larger_than_at_level_3(view array) {
    const std::size_t before = code_everywhere(array, {.level = 3, .given = {}}).payload.size();
    BOOST_TEST(code_everywhere(array).payload.size() <= before + before / 500);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(detection)

// A second delta makes 2 bits of noise into 3.5.
BOOST_AUTO_TEST_CASE(sound_of_any_format) {
    // A flat array of two big-endian channels is as small.
    block::settings how;
    how.excluded.set(static_cast<std::size_t>(transform_kind::elements));
    for (const sound_format format :
         {sound_format{2, 2}, {2, 2, true}, {1, 3}, {2, 3}, {2, 3, true}, {6, 2}}) {
        BOOST_TEST_CONTEXT(format.channels << " x " << format.sample_size << ", big-endian "
                                           << format.big_endian) {
            const unsigned width = format.channels * format.sample_size;
            const auto found = expect_records(behind_header(45, tones(60'000 / width, format)), width,
                                              5.2 * format.channels, how);
            BOOST_TEST(found.fields.size() == format.channels);
            BOOST_TEST(found.fields[0].big_endian == format.big_endian);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_channel_is_predicted_from_its_neighbour) {
    const auto found = expect_records(behind_header(2, centred_sound(20'000)), 4, 13);
    BOOST_TEST(found.where.head_size == 2);
    BOOST_TEST(found.fields[1].how.neighbour);
}

// Without rows, a pixel would take 4 bits and more for its first channel alone.
BOOST_AUTO_TEST_CASE(rows_of_any_length_and_padding) {
    for (const picture_format format : {picture_format{301, 1},
                                        {200, 3},
                                        {1500, 3},
                                        {199, 3, 1, 3},
                                        {198, 3, 1, 2},
                                        {197, 3, 1, 1},
                                        {197, 3, 1, 1, true},
                                        {150, 4, 1, 1},
                                        {333, 1, 2},
                                        {101, 3, 2, 2}}) {
        BOOST_TEST_CONTEXT(format.columns << " x " << format.channels << " x " << format.sample_size << " + "
                                          << format.padding) {
            const unsigned width = format.channels * format.sample_size;
            const std::size_t row_size = format.columns * width + format.padding;
            const bytes image = behind_header(54, picture(100'000 / row_size, format));
            const auto found = expect_records(image, width, 0.5 + 2.6 * format.channels);
            BOOST_TEST(found.where.row_size() == row_size);
            BOOST_TEST(found.looks_above());
        }
    }
}

BOOST_AUTO_TEST_CASE(a_block_may_start_anywhere_in_a_padded_row) {
    const bytes image = picture(100, {.columns = 50, .padding = 2});
    for (std::size_t start = 140; start < 158; ++start) {
        BOOST_TEST_CONTEXT("from " << start) {
            const view part = view(image).subspan(start, 14'000 + 2 * start);
            const auto found = expect_records(part, 3, 8.5);
            BOOST_TEST((start + found.where.padding_offset(1)) % 152 == 150);
        }
    }
}

BOOST_AUTO_TEST_CASE(points_of_floats) {
    for (const unsigned size : {4U, 8U}) {
        for (const bool big_endian : {false, true}) {
            expect_records(behind_header(7, points(5000, size, big_endian)), std::size_t{3} * size, 21);
        }
    }
}

// Their noise is 10 bits, whatever the width.
BOOST_AUTO_TEST_CASE(structs_of_any_width) {
    for (const std::size_t width : {21U, 24U, 32U, 37U, 64U, 100U, 128U}) {
        for (const bool big_endian : {false, true}) {
            BOOST_TEST_CONTEXT(width << " bytes, big-endian " << big_endian) {
                expect_records(events(2000, width, big_endian), width,
                               11.5 + 0.04 * static_cast<double>(width));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(structs_that_are_mostly_zeros) {
    const bytes levels = walk(4000, 2);
    bytes array(std::size_t{2000} * 96);
    for (std::size_t i = 0; i < levels.size(); ++i) array[i / 2 * 96 + 40 + i % 2] = levels[i];
    expect_records(array, 96, 10);
}

// Their second differences are large and steady, which hides the carries between their bytes.
BOOST_AUTO_TEST_CASE(smooth_curves_get_a_third_delta) {
    bytes array;
    for (std::uint64_t i = 0; i < 4000; ++i) {
        for (const std::uint64_t bend : {0x1'2345'6789ULL, 0x1'E3C5'A78BULL, 0x1'7654'3211ULL}) {
            append_integer(array, bend * i * i + 12'347 * i * i * i, 8);
        }
    }
    expect_records(array, 24, 6);
}

BOOST_AUTO_TEST_CASE(a_header_of_any_length_costs_little) {
    const bytes array = events(2000, 24);
    for (std::size_t header = 0; header < 24; ++header) {
        expect_records(view(behind_header(24, array)).subspan(header), 24, 15);
    }
}

BOOST_AUTO_TEST_CASE(each_block_of_an_archive_is_judged_alone) {
    bytes archive = behind_header(512, picture(300, {}));
    append(archive, behind_header(70'001, tones(30'000, {2, 3})));
    append(archive, behind_header(513, events(8000, 24)));
    const params settings{.block_size = 32768};
    encoder stream(settings);
    bytes frame(compress_bound(archive.size(), settings));
    frame.resize(stream.compress(archive, frame));
    BOOST_TEST(stream.bytes_with(transform_kind::records) >= 14 * settings.block_size);
    BOOST_TEST(stream.bytes_with(transform_kind::records) < archive.size());
    BOOST_TEST((decompress(frame) == archive));
    BOOST_TEST((compress(archive, {.block_size = settings.block_size, .threads = 3}) == frame));
}

BOOST_AUTO_TEST_CASE(every_bit_of_a_float_comes_back) {
    bytes array = points(4000, 4);
    std::size_t at = 100;
    for (const std::uint32_t odd :
         {0x80000000U, 0x7FC00001U, 0xFFA12345U, 0x7F800000U, 0x00000001U, 0xFFFFFFFFU}) {
        for (unsigned b = 0; b < 4; ++b) array[4 * at + b] = static_cast<std::byte>(odd >> 8 * b);
        at += 1001;
    }
    expect_records(array, 12, 21);
}

BOOST_AUTO_TEST_CASE(other_data_is_left_to_other_transforms) {
    for (const bytes& data :
         {text(60'000), noise(60'000), weights(60'000, 2), weights(60'000, 4), bytes(60'000)}) {
        BOOST_TEST((code_everywhere(data).transform != transform_kind::records));
    }
}

BOOST_AUTO_TEST_CASE(records_that_repeat_are_left_to_matches) {
    // The probe's sample sees all of the repeats in the first, and few of those in the last.
    for (const std::size_t frames : {200U, 350U, 500U, 650U, 800U, 1500U}) {
        BOOST_TEST_INFO_SCOPE(frames << " frames");
        bytes array;
        for (std::size_t copy = 0; copy < 30; ++copy) append(array, centred_sound(frames + copy * copy % 97));
        BOOST_TEST((code_everywhere(array).transform == transform_kind::matches));
    }
}

BOOST_AUTO_TEST_CASE(a_short_period_is_left_to_matches_at_every_level) {
    const bytes period = noise(100);
    bytes array;
    while (array.size() < 200'000) append(array, period);
    for (const int level : {4, 6, 7}) {
        BOOST_TEST(
            (code_everywhere(array, {.level = level, .given = {}}).transform == transform_kind::matches));
    }
}

BOOST_AUTO_TEST_CASE(only_the_levels_from_4_up_use_records) {
    const bytes image = picture(60, {});
    const transforms::hints given{.element_size = 3, .record_size = 3, .row_size = 600};
    for (int level = min_level; level <= max_level; ++level) {
        BOOST_TEST((code_everywhere(image, {.level = level, .given = {}}).transform ==
                    transform_kind::records) == (level >= 4));
        BOOST_TEST((code_everywhere(image, {.level = level, .given = given}).transform ==
                    transform_kind::records) == (level >= 4));
        const block::settings as_of_old{.level = level, .given = given, .huffman_only = true};
        BOOST_TEST((code_everywhere(image, as_of_old).transform <= transform_kind::elements));
    }
}

BOOST_AUTO_TEST_CASE(flat_arrays_are_no_larger_than_at_level_3) {
    for (const unsigned size : {1U, 2U, 4U, 8U}) expect_no_larger_than_at_level_3(walk(100'000, size));
}

// Their low bytes come round again after a few numbers, as if those made a record.
BOOST_AUTO_TEST_CASE(ramps_are_no_larger_than_at_level_3) {
    for (const unsigned size : {1U, 2U, 4U}) {
        for (const unsigned step : {37U, 47U, 81U, 339U}) {
            for (const unsigned noise_bits : {0U, 3U}) {
                BOOST_TEST_INFO_SCOPE(size << " bytes, step " << step << ", noise " << noise_bits);
                expect_no_larger_than_at_level_3(ramp(60'000 / size, size, step, noise_bits, step > 80));
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
