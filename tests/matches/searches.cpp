// The finders and the probe, through the public interface: gains and limits, and never exact bytes.
#include "block/agreement.hpp"
#include "block/sequences.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

constexpr int huffman_level = 3;
constexpr unsigned matches_kind = 2;

double size_at(int level, const bytes& original) {
    return static_cast<double>(compress(original, {.level = level}).size());
}

/// Lines from a few patterns, with words from a skewed vocabulary and numbers that grow.
bytes log_lines(std::size_t size) {
    choices choose(1);
    bytes log;
    for (std::size_t clock = 1'700'000'000; log.size() < size; clock += choose.below(9)) {
        append(log, to_bytes(std::to_string(clock)));
        append(log, text(24, choose.size_up_to(20)));
        for (std::size_t words = choose.below(8); words-- > 0;) {
            const std::size_t word = choose.size_up_to(3000);
            append(log, text(3 + word % 8, word));
        }
    }
    log.resize(size);
    return log;
}

bytes letters(std::size_t size, unsigned alphabet) {
    bytes result = noise(size, alphabet);
    for (std::byte& each : result)
        each = static_cast<std::byte>('A' + std::to_integer<unsigned>(each) % alphabet);
    return result;
}

bytes periodic(std::size_t size, std::size_t period) {
    return parsed_block{{{period, size - period, period}}, noise(period)}.expand();
}

bytes encode_with(encoder& stream, view original) {
    bytes out;
    const auto drain = [&] {
        for (view piece = stream.output(); !piece.empty(); piece = stream.output()) {
            append(out, piece);
            stream.consume(piece.size());
        }
    };
    for (; !original.empty(); drain()) original = original.subspan(stream.write(original));
    stream.finish();
    drain();
    return out;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(searches)

BOOST_AUTO_TEST_CASE(random_repeats_come_back_at_every_level) {
    std::uint64_t seed = 0;
    for (int level = huffman_level + 1; level <= max_level; ++level) {
        for (const std::size_t limit : {300U, 300U, 300U, 5000U, 5000U, 5000U, 40'000U, 40'000U, 200'000U}) {
            BOOST_TEST_INFO_SCOPE("seed " << ++seed);
            choices choose(seed);
            const bytes original = random_sequences(choose, limit - choose.below(limit / 2)).expand();
            BOOST_REQUIRE_NO_THROW(judge_round_trip(original, {level, min_block_size << choose.below(11)}));
        }
    }
}

BOOST_AUTO_TEST_CASE(matches_that_run_up_to_the_end_of_the_block) {
    for (std::size_t size = 60; size <= 300; ++size) {
        BOOST_TEST_INFO_SCOPE(size << " bytes");
        const int level = huffman_level + 1 + static_cast<int>(size % 6);
        const round_trip result = judge_round_trip(periodic(size, 11 + size % 7), {.level = level});
        BOOST_REQUIRE(size < 100 || result.blocks.at(0).transform == matches_kind);
    }
}

BOOST_AUTO_TEST_CASE(a_period_costs_little_more_than_itself) {
    for (int level = huffman_level + 1; level <= max_level; ++level) {
        for (const std::size_t period : {3U, 31U, 33U, 249U, 257U, 5000U}) {
            BOOST_TEST_INFO_SCOPE("level " << level << ", period " << period);
            const round_trip result = judge_round_trip(periodic(70'000, period), {.level = level});
            BOOST_CHECK_LT(result.compressed.size(), period + 200);
        }
    }
}

BOOST_AUTO_TEST_CASE(higher_levels_are_smaller, *boost::unit_test::label("slow")) {
    const bytes log = log_lines(200'000);
    BOOST_CHECK_LT(size_at(default_level, log), 0.5 * size_at(huffman_level, log));
    for (int level = default_level + 1; level <= max_level; ++level) {
        BOOST_CHECK_LT(size_at(level, log), 1.001 * size_at(level - 1, log));
        BOOST_CHECK_LT(size_at(level, log), 0.99 * size_at(level - 2, log));
    }
}

// The probe's sample starts with nothing to match, and its repeats are short, as in prose.
BOOST_AUTO_TEST_CASE(short_repeats_after_a_barren_start_are_found) {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        choices choose(seed);
        bytes prose = text(700, seed);
        while (prose.size() < 4000) append(prose, text(9, 100 + choose.below(150)));
        BOOST_CHECK_EQUAL(judge_round_trip(prose).blocks.at(0).transform, matches_kind);
    }
}

BOOST_AUTO_TEST_CASE(data_without_repeats_is_no_larger_than_at_level_3) {
    constexpr std::size_t size = 300'000;
    for (const bytes& original : {noise(size), text(size), letters(size, 2), letters(size, 4), walk(size, 2),
                                  weights(size, 4), patchwork(size), bytes(size)}) {
        BOOST_CHECK_LE(size_at(default_level, original), 1.002 * size_at(huffman_level, original));
    }
}

// One table for the whole block would be so poor that matches beat it.
BOOST_AUTO_TEST_CASE(a_changing_alphabet_is_no_larger_than_at_level_3) {
    for (const unsigned alphabet : {2U, 4U, 8U}) {
        bytes original = letters(default_block_size, alphabet);
        for (std::size_t i = 0; i < original.size(); ++i)
            original[i] ^= static_cast<std::byte>(i / 32768 * 16);
        for (const unsigned element_size : {0U, 1U}) {
            for (const int level : {default_level, 6, 7}) {
                const bytes packed = compress(original, {.level = level, .element_size = element_size});
                BOOST_CHECK_LE(static_cast<double>(packed.size()), 1.002 * size_at(huffman_level, original));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_duplicated_tensor_is_found) {
    for (const std::size_t gap : {0U, 4U, 30'001U}) {
        const bytes tensor = weights(100'000, 4);
        bytes original = tensor;
        append(original, weights(gap, 4, 2));
        const double once = size_at(huffman_level, original);
        append(original, tensor);
        for (const int level : {default_level, 6, max_level})
            BOOST_CHECK_LT(size_at(level, original), 1.25 * once);
    }
}

BOOST_AUTO_TEST_CASE(a_repeat_across_the_largest_block) {
    bytes original = noise(max_block_size - (1 << 20));
    append(original, noise(1 << 20));
    const round_trip result = judge_round_trip(original, {.level = 7, .block_size = max_block_size});
    BOOST_CHECK_LT(result.compressed.size(), max_block_size - 1'000'000);
}

BOOST_AUTO_TEST_CASE(huffman_only_coding_has_no_matches) {
    const bytes log = log_lines(20'000);
    for (int level = min_level; level <= max_level; ++level) {
        for (const bool huffman_only : {false, true}) {
            encoder stream({.level = level});
            stream.set(encoder_option::huffman_only, huffman_only ? 1 : 0);
            const verdict found = judge_input(encode_with(stream, log));
            BOOST_CHECK(found.content == log);
            BOOST_CHECK_EQUAL(found.blocks.at(0).transform == matches_kind,
                              level > huffman_level && !huffman_only);
        }
    }
}

// A thread's tables and lists hold what its earlier blocks left there.
BOOST_AUTO_TEST_CASE(threads_write_the_same_bytes) {
    bytes original = log_lines(60'000);
    append(original, patchwork(60'000));
    for (int level = huffman_level + 1; level <= max_level; ++level) {
        BOOST_CHECK(compress(original, {.level = level, .block_size = 8192, .threads = 3}) ==
                    compress(original, {.level = level, .block_size = 8192}));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
