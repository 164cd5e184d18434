// Every kernel against the second decoder and between guard pages, on valid sequences and on broken ones.
#include "block/agreement.hpp"
#include "block/block.hpp"
#include "block/sequences.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

bool restores(const parsed_block& block, std::uint64_t seed = 1) {
    const match_planes planes = planes_of(block, choices(seed));
    const verdict found = judge_payload(planes.payload(), planes.original_size);
    return !found.error && found.content == block.expand();
}

bool is_corrupt(const match_planes& planes) {
    return judge_payload(planes.payload(), planes.original_size).error == errc::corrupt;
}

/// Uses every plane.
parsed_block varied_block() {
    return {{{300, 5, 7}, {70'000, 300, 66'000}, {0, 40, 1000}, {5, 3, 7}, {1, 4, 7}}, noise(70'400)};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(valid_sequences)

BOOST_AUTO_TEST_CASE(none_and_all_kinds) {
    BOOST_CHECK(restores({{}, text(100)}));
    BOOST_CHECK(restores(varied_block()));
}

BOOST_AUTO_TEST_CASE(random_ones) {
    for (std::uint64_t seed = 1; seed <= 500; ++seed) {
        choices choose(seed);
        const std::size_t size = choose.size_up_to(seed % 10 == 0 ? 300'000 : 10'000);
        BOOST_REQUIRE_MESSAGE(restores(random_sequences(choose, size), seed), "seed " << seed);
    }
}

// Each width of copy, with the source at every distance near it, and ending at every distance from the guard.
BOOST_AUTO_TEST_CASE(overlapping_copies_up_to_the_end_of_the_block) {
    for (const std::size_t usual_length : {4U, 24U, 50U}) {
        for (std::size_t offset = 1; offset <= 70; ++offset) {
            parsed_block block{{{70, usual_length, 70}}, noise(70 + 8 + offset)};
            block.sequences.resize(200, {0, usual_length, 69});
            for (const std::size_t length : {3U, 16U, 17U, 32U, 33U, 64U, 65U, 200U})
                block.sequences.push_back({1, length, offset});
            BOOST_REQUIRE_MESSAGE(restores(block),
                                  "offset " << offset << " among lengths of " << usual_length);
        }
    }
}

BOOST_AUTO_TEST_CASE(counts_around_the_kernels_batches) {
    for (const std::size_t step : {32U, 64U, 256U, 512U, 4096U}) {
        for (std::size_t count = step - 1; count <= step + 1; ++count) {
            parsed_block block{{{9, 18, 9}}, noise(9 + 3 * (count - 1))};
            while (block.sequences.size() < count)
                block.sequences.push_back({3, 18, 2 + block.sequences.size() % 8});
            BOOST_REQUIRE_MESSAGE(restores(block), count << " sequences");
        }
    }
}

BOOST_AUTO_TEST_CASE(the_largest_block_as_one_match_and_as_the_shortest, *boost::unit_test::label("slow")) {
    BOOST_CHECK(restores({{{1, max_block_size - 1, 1}}, to_bytes("a")}));
    BOOST_CHECK(restores({{{max_block_size - 3, 3, max_block_size - 3}}, noise(max_block_size - 3)}));
    parsed_block shortest{{{4, 3, 4}}, to_bytes("abcd")};
    shortest.sequences.resize((max_block_size - 4) / 3, {0, 3, 4});
    BOOST_CHECK(restores(shortest));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(broken_sequences)

// The first sequences take the wide copies, and the last the exact ones.
BOOST_AUTO_TEST_CASE(offsets_of_zero_or_from_before_the_block) {
    for (const std::size_t index : {0U, 1U, 300U, 599U}) {
        parsed_block block{std::vector<sequence>(600, {1, 4, 1}), noise(600)};
        const std::size_t before = 5 * index + 1;
        block.sequences[index].offset = before;
        BOOST_CHECK(restores(block));
        for (const std::size_t offset : {std::size_t{0}, before + 1, std::size_t{0xFFFFFF}}) {
            block.sequences[index].offset = offset;
            for (std::uint64_t seed = 1; seed <= 16; ++seed)
                BOOST_CHECK(is_corrupt(planes_of(block, choices(seed))));
        }
    }
    BOOST_CHECK(is_corrupt(planes_of({{{0, 100, 1}}, noise(200)})));
}

BOOST_AUTO_TEST_CASE(lengths_that_overrun) {
    for (const std::size_t amount : {3U, 20U, 300U, 0xFFFFFFU}) {
        for (const sequence last : {sequence{amount, 3, 1}, sequence{0, amount, 1}}) {
            match_planes planes = planes_of({{{1, 100, 1}, last}, noise(1)});
            planes.original_size = std::min(101 + last.run + last.length - 1, max_block_size);
            BOOST_CHECK(is_corrupt(planes));
        }
    }
}

// The two decoders meet these faults in different orders, and the format allows either error.
BOOST_AUTO_TEST_CASE(an_overrun_and_then_an_unknown_section) {
    const match_planes planes = planes_of({{{200, 100, 1}}, noise(200)});
    bytes payload = planes.payload();
    constexpr std::size_t extra_lengths_header = 7;  // after the transform, the lanes and two sections
    payload[extra_lengths_header] |= std::byte{7};
    BOOST_CHECK(judge_payload(payload, planes.original_size).error == errc::unsupported);
    BOOST_CHECK(judge_payload(payload, 100).error.has_value());
}

BOOST_AUTO_TEST_CASE(lengths_whose_sum_wraps_32_bits) {
    parsed_block block{std::vector<sequence>(256, {0, 1U << 24, 1}), noise(100)};
    block.sequences[0].run = 1;
    match_planes planes = planes_of(block);
    planes.original_size = 100;
    BOOST_CHECK(is_corrupt(planes));
}

BOOST_AUTO_TEST_CASE(counts_that_the_block_cannot_hold) {
    match_planes planes = planes_of(varied_block());
    for (const std::size_t count : {planes.original_size / 3 + 1, std::size_t{0xFFFFFFF}}) {
        planes.count = count;
        BOOST_CHECK(is_corrupt(planes));
    }
}

BOOST_AUTO_TEST_CASE(planes_too_short_or_not_used_up) {
    const match_planes whole = planes_of(varied_block());
    for (std::size_t plane = 0; plane < whole.of.size(); ++plane) {
        BOOST_TEST_INFO_SCOPE("plane " << plane);
        BOOST_REQUIRE(!whole.of[plane].empty());
        match_planes shorter = whole;
        shorter.of[plane].pop_back();
        BOOST_CHECK(judge_payload(shorter.payload(), whole.original_size).error.has_value());
        match_planes longer = whole;
        longer.of[plane].push_back({});
        BOOST_CHECK(is_corrupt(longer));
    }
}

BOOST_AUTO_TEST_CASE(random_damage) {
    unsigned refused = 0;
    for (std::uint64_t seed = 1; seed <= 2000; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        choices choose(seed);
        match_planes planes = planes_of(random_sequences(choose, 100 + choose.size_up_to(4000)));
        bytes& plane = planes.of.at(choose.below(literal_plane));
        if (plane.empty()) continue;
        plane[choose.below(plane.size())] = static_cast<std::byte>(choose.below(256));
        refused += judge_payload(planes.payload(), planes.original_size).error ? 1U : 0U;
    }
    BOOST_CHECK_GT(refused, 200U);
}

BOOST_AUTO_TEST_CASE(a_failed_block_shows_nothing_of_the_one_before) {
    constexpr std::byte secret{0x77};
    block::decoder decoder;
    bytes out(50'000);
    const bytes first = planes_of({{}, bytes(out.size(), secret)}).payload();
    decoder.decode(block::form::coded, first, 0, 0, out);

    parsed_block block{std::vector<sequence>(100, {1, 4, 1}), bytes(100)};
    block.sequences.push_back({0, 1000, 1000});
    out.assign(1500, {});
    BOOST_CHECK_THROW(decoder.decode(block::form::coded, planes_of(block).payload(), 0, 0, out), error);
    BOOST_CHECK_EQUAL(std::ranges::count(out, secret), 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
