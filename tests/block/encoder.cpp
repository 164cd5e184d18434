// The encoder, through the public interface. Its choices may change, so these tests hold it to gains and
// limits, and never to exact bytes.
#include "block/agreement.hpp"
#include "block/codes.hpp"
#include "support/frame_builder.hpp"

#include <boost/test/unit_test.hpp>

#include <utility>

namespace hufflow::test {
namespace {

using outline = reference::block_outline;

constexpr params one_table{.level = 1};
constexpr params plain_bytes{.element_size = 1};

double ratio_of(const bytes& original, const params& settings = {}) {
    return static_cast<double>(judge_round_trip(original, settings).compressed.size()) /
           static_cast<double>(original.size());
}

/// The original must fit one block.
outline outline_of(const bytes& original, const params& settings = {}) {
    return judge_round_trip(original, settings).blocks.at(0);
}

std::size_t bytes_in(const outline& block, section_kind kind) {
    std::size_t total = 0;
    for (const outline::section& each : block.sections) total += each.kind == kind ? each.size : 0;
    return total;
}

bytes joined(std::initializer_list<bytes> parts) {
    bytes result;
    for (const bytes& part : parts) append(result, part);
    return result;
}

bytes byte_swapped(bytes elements, unsigned element_size) {
    for (std::size_t at = 0; at < elements.size(); at += element_size)
        std::ranges::reverse(std::span(elements).subspan(at, element_size));
    return elements;
}

/// 16 values from `first` on, equally often.
bytes nibbles(std::size_t size, unsigned first) {
    bytes result = noise(size, first);
    for (std::byte& each : result) each = (each & std::byte{15}) | static_cast<std::byte>(first);
    return result;
}

struct numeric_sample {
    const char* name;
    unsigned element_size;
    bytes data;
    double entropy;  ///< Of the generator, as a fraction of the size.
};

// A step of the walk has 6.72 bits. A weight has a sign, 2 bits of exponent and a random mantissa.
std::vector<numeric_sample> numeric_samples() {
    constexpr std::size_t size = 96 << 10;
    std::vector<numeric_sample> samples;
    for (const unsigned width : {2U, 4U, 8U}) {
        samples.push_back({"walk", width, walk(size, width), 6.72 / (8 * width)});
        samples.push_back({"weights", width, weights(size, width), 1 - 6.0 / (8 * width)});
    }
    return samples;
}

constexpr double allowance = 0.015;

}  // namespace

BOOST_AUTO_TEST_SUITE(encoder_round_trips)

BOOST_AUTO_TEST_CASE(random_data_with_every_level_and_element_size, *boost::unit_test::label("slow")) {
    std::uint64_t seed = 0;
    for (int level = min_level; level <= max_level; ++level) {
        for (const unsigned element_size : {0U, 1U, 2U, 4U, 8U}) {
            for (const std::size_t limit : {600U, 600U, 5000U, 5000U, 20'000U, 20'000U, 150'000U}) {
                BOOST_TEST_INFO_SCOPE("seed " << ++seed);
                choices choose(seed);
                const params settings{level, min_block_size << choose.below(11), element_size};
                BOOST_REQUIRE_NO_THROW(
                    judge_round_trip(random_data(choose, choose.size_up_to(limit)), settings));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(every_short_size) {
    for (std::size_t size = 1; size <= 700; ++size) {
        BOOST_TEST_INFO_SCOPE(size << " bytes");
        const params settings{.level = min_level + static_cast<int>(size % max_level)};
        const outline block = outline_of(symbols_of(lengths_from('a', {1, 2, 3, 3}), size), settings);
        BOOST_REQUIRE(block.coded || size < 64);
        BOOST_REQUIRE_NO_THROW(judge_round_trip(walk(size, 4), {.element_size = 1U << size % 4}));
    }
}

// Lane counts, samples, chunks and blocks all change at sizes of these two forms.
BOOST_AUTO_TEST_CASE(sizes_around_the_encoders_steps, *boost::unit_test::label("slow")) {
    for (std::size_t power = 256; power <= 32 << 10; power *= 2) {
        for (const std::size_t step : {2 * power, 3 * power}) {
            for (std::size_t size = step - 1; size <= step + 1; ++size) {
                BOOST_TEST_INFO_SCOPE(size << " bytes");
                BOOST_CHECK_LT(ratio_of(text(size), {.block_size = 64 << 10}), 0.8);
                BOOST_CHECK_LT(ratio_of(walk(size, 2), {.level = 9, .element_size = 2}), 0.8);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(one_symbol) {
    for (int level = min_level; level <= max_level; ++level) {
        for (const std::size_t size : {100U, 4097U, 70'000U}) {
            const bytes original(size, std::byte{0xFF});
            BOOST_CHECK_LT(judge_round_trip(original, {.level = level}).compressed.size(), 64U);
        }
    }
}

// With no limit, these would need codes of 23 bits.
BOOST_AUTO_TEST_CASE(fibonacci_counts) {
    bytes original;
    for (std::size_t value = 0, count = 1, next = 1; value < 24; ++value) {
        original.insert(original.end(), count, static_cast<std::byte>(value));
        count = std::exchange(next, count + next);
    }
    choices choose(1);
    for (std::size_t i = 1; i < original.size(); ++i) std::swap(original[i], original[choose.below(i + 1)]);
    for (const int level : {min_level, default_level, max_level})
        BOOST_CHECK_LT(ratio_of(original, {.level = level}), 2.62 / 8 + allowance);
}

BOOST_AUTO_TEST_CASE(rare_bytes_that_a_sample_misses) {
    constexpr std::size_t size = 128 << 10;
    for (const bytes& common : {bytes(size), nibbles(size, 0)}) {
        for (const std::size_t at : {std::size_t{0}, std::size_t{64}, size / 2 + 77, size - 1}) {
            bytes original = common;
            original[at] = std::byte{200};
            BOOST_CHECK_LT(ratio_of(original, one_table), 0.53);
            for (std::size_t i = 0; i < 256; ++i) original[(at + i * 509) % size] = static_cast<std::byte>(i);
            BOOST_CHECK_LT(ratio_of(original), 0.55);
        }
    }
}

// The rare bytes get the longest codes, and all fall to one lane or to one stream.
BOOST_AUTO_TEST_CASE(lopsided_lanes, *boost::unit_test::label("slow")) {
    for (const std::size_t width : {1U, 32U}) {
        for (const std::size_t first : {0U, 96U}) {
            bytes original = noise(100'000);
            for (std::size_t i = 0; i < original.size(); ++i) {
                if (i % 128 - first >= width) original[i] &= std::byte{1};
            }
            for (const int level : {min_level, max_level})
                BOOST_CHECK_LT(ratio_of(original, {.level = level, .element_size = 1}), 0.55);
        }
    }
}

// Barely worth coding, so the streams and the payload are as long as they get.
BOOST_AUTO_TEST_CASE(the_largest_block, *boost::unit_test::label("slow")) {
    bytes original = noise(max_block_size);
    for (std::size_t i = 0; i < original.size(); i += 37) original[i] = {};
    const outline block = outline_of(original, {max_level, max_block_size, 1});
    BOOST_CHECK_GT(bytes_in(block, huffman_section), max_block_size / 2);
}

// Short runs alternate with stretches that each want a table of their own.
BOOST_AUTO_TEST_CASE(data_that_asks_for_too_many_sections, *boost::unit_test::label("slow")) {
    for (const std::size_t run : {64U, 128U, 256U, 512U}) {
        for (const unsigned element_size : {1U, 8U}) {
            for (const std::size_t size : {4096U, 65536U}) {
                bytes original;
                for (unsigned turn = 0; original.size() < size; ++turn) {
                    original.insert(original.end(), run * element_size, static_cast<std::byte>(turn));
                    if (turn % 4 != 0) append(original, nibbles(128 * element_size, turn * 16 % 256));
                }
                original.resize(size);
                const outline block =
                    outline_of(original, {.level = max_level, .element_size = element_size});
                BOOST_CHECK(block.coded && block.sections.size() <= section_limit(size));
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(encoder_gains)

BOOST_AUTO_TEST_CASE(numbers_come_close_to_their_entropy) {
    for (const numeric_sample& sample : numeric_samples()) {
        BOOST_TEST_INFO_SCOPE(sample.name << " of " << sample.element_size << " bytes");
        BOOST_CHECK_LT(ratio_of(sample.data), sample.entropy + allowance);
        BOOST_CHECK_LT(ratio_of(sample.data, {.level = max_level}), sample.entropy + allowance);
        BOOST_CHECK_GT(ratio_of(sample.data, plain_bytes), sample.entropy + 2 * allowance);
    }
}

BOOST_AUTO_TEST_CASE(odd_headers_ragged_ends_and_either_byte_order) {
    for (const numeric_sample& sample : numeric_samples()) {
        const bytes big_endian = byte_swapped(sample.data, sample.element_size);
        for (std::size_t header = 40; header < 40 + sample.element_size; ++header) {
            BOOST_TEST_INFO_SCOPE(sample.name << " of " << sample.element_size << " bytes after " << header);
            const bytes end = text(header % 3);
            BOOST_CHECK_LT(ratio_of(joined({text(header), sample.data, end})), sample.entropy + allowance);
            BOOST_CHECK_LT(ratio_of(joined({text(header), big_endian, end})), sample.entropy + allowance);
        }
    }
}

BOOST_AUTO_TEST_CASE(each_block_gets_its_own_transform) {
    constexpr std::size_t size = 64 << 10;
    const round_trip result = judge_round_trip(
        joined({walk(size, 2), text(size), weights(size, 4), noise(size)}), {.block_size = size});
    BOOST_REQUIRE_EQUAL(result.blocks.size(), 4U);
    BOOST_CHECK_EQUAL(result.blocks[0].element_size, 2U);
    BOOST_CHECK_EQUAL(result.blocks[1].transform, 0U);
    BOOST_CHECK_EQUAL(result.blocks[2].element_size, 4U);
    BOOST_CHECK_GE(bytes_in(result.blocks[2], stored_section), size / 2 - 8);
    BOOST_CHECK(!result.blocks[3].coded);
}

BOOST_AUTO_TEST_CASE(element_size_overrides_detection) {
    for (const bytes& original : {text(20'000), walk(20'000, 4)}) {
        for (const int level : {min_level, default_level, max_level}) {
            for (const unsigned element_size : {1U, 2U, 4U, 8U}) {
                const outline block = outline_of(original, {.level = level, .element_size = element_size});
                BOOST_CHECK(block.coded);
                // Matches and records still compete, and may beat a wrong size.
                const bool is_beaten = level >= default_level && block.transform >= 2;
                BOOST_CHECK(is_beaten || block.element_size == element_size);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(data_that_changes_within_a_block) {
    const bytes original =
        joined({nibbles(64 << 10, 0), nibbles(64 << 10, 64), nibbles(64 << 10, 128), nibbles(64 << 10, 192)});
    BOOST_CHECK_GT(ratio_of(original, one_table), 0.75);
    BOOST_CHECK_LT(ratio_of(original, plain_bytes), 0.5 + allowance);
    BOOST_CHECK_LT(ratio_of(original, {.level = max_level}), 0.5 + allowance);

    const bytes uneven =
        joined({nibbles(21'001, 0), nibbles(9'003, 64), noise(12'345), nibbles(30'000, 192)});
    BOOST_CHECK_LT(ratio_of(uneven, {.level = max_level}), (60'004 / 2.0 + 12'345) / 72'349 + 2 * allowance);
}

BOOST_AUTO_TEST_CASE(long_runs_become_constant) {
    const bytes original = joined(
        {text(3001), bytes(20'000), text(777), bytes(10'000, std::byte{0xFF}), noise(5000), bytes(10'001)});
    BOOST_CHECK_GT(bytes_in(outline_of(original, {.level = 3, .element_size = 1}), constant_section),
                   39'000U);
    for (const int level : {3, default_level, max_level})
        BOOST_CHECK_LT(ratio_of(original, {.level = level, .element_size = 1}), 0.17);
    BOOST_CHECK_GT(ratio_of(original, one_table), 0.3);
}

BOOST_AUTO_TEST_CASE(level_1_is_one_table_with_no_transform) {
    for (const bytes& original : {walk(100'000, 4), weights(100'000, 2), patchwork(200'000)}) {
        const outline block = outline_of(original, one_table);
        BOOST_CHECK_EQUAL(block.transform, 0U);
        BOOST_CHECK_EQUAL(block.sections.size(), 1U);
        BOOST_CHECK_EQUAL(bytes_in(block, huffman_section), original.size());
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
