// Segments and standard tables: what the encoder gains by them, and each of their rules broken once.
#include "block/agreement.hpp"
#include "block/codes.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

bytes filled_with(char value, std::size_t size) {
    return payload_builder().constant(static_cast<std::byte>(value), size).finish().join();
}

void check_segments_refused(const bytes& payload, std::size_t size, const char* rule, errc reason) {
    const verdict found = judge_payload(payload, size);
    BOOST_CHECK_EQUAL(found.broken_rule, rule);
    BOOST_CHECK(found.error == reason);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(segments)

BOOST_AUTO_TEST_CASE(a_large_block_of_mixed_content_loses_nothing_to_small_ones) {
    bytes mixed = echoes(default_block_size);
    append(mixed, walk(default_block_size, 4));
    append(mixed, noise(default_block_size));
    append(mixed, weights(1000, 2));
    const round_trip large = judge_round_trip(mixed, {.block_size = 1 << 20});
    BOOST_TEST(large.blocks.at(0).segments.size() >= 3U);
    BOOST_TEST(large.compressed.size() <= compress(mixed).size());
}

BOOST_AUTO_TEST_CASE(coded_and_stored_ones_follow_each_other) {
    const bytes stored = noise(4096);
    bytes expected(5000, std::byte{'a'});
    append(expected, stored);
    append(expected, to_bytes("b"));
    const bytes payload =
        join_segments({{5000, filled_with('a', 5000)}, {4096, stored, true}, {1, filled_with('b', 1)}});
    BOOST_CHECK(judge_payload(payload, expected.size()).content == expected);
}

BOOST_AUTO_TEST_CASE(each_rule_is_held) {
    const bytes two = join_segments({{4096, filled_with('a', 4096)}, {10, filled_with('b', 10)}});
    check_segments_refused(two, 4105, "a segment's size", errc::corrupt);
    check_segments_refused(two, 4107, "a segment's size", errc::corrupt);
    check_segments_refused(two, 4096, "the payload goes on after its last segment", errc::corrupt);
    check_segments_refused(join_segments({{4095, filled_with('a', 4095)}, {1, filled_with('b', 1)}}), 4096,
                           "a segment's size", errc::corrupt);
    BOOST_CHECK(judge_payload(join_segments({{4106, two}}), 4106).error == errc::unsupported);
    for (std::size_t size = 1; size < two.size(); ++size)
        BOOST_CHECK(judge_payload(view(two).first(size), 4106).error == errc::corrupt);
}

BOOST_AUTO_TEST_CASE(none_may_use_the_table_of_the_one_before) {
    const bytes letters = symbols_of(deep_code(), 4096);
    payload_fields second = payload_builder(1).huffman(deep_code(), letters).finish();
    const bytes first = second.join();
    second.sections = {section(again_section, 0)};
    BOOST_CHECK(!judge_payload(join_segments({{4096, first}, {4096, first}}), 8192).error);
    BOOST_CHECK(judge_payload(join_segments({{4096, first}, {4096, second.join()}}), 8192).error ==
                errc::corrupt);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(standard_tables)

BOOST_AUTO_TEST_CASE(each_codes_every_byte_and_serves_again) {
    const bytes content = noise(6000);
    for (unsigned number = 0; number < 8; ++number) {
        for (const unsigned lanes : {1U, 32U}) {
            payload_builder builder(lanes);
            builder.standard(number, view(content).first(4096)).again(view(content).subspan(4096));
            BOOST_CHECK(judge_payload(builder.finish().join(), content.size()).content == content);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_later_one_is_unsupported) {
    payload_fields fields = payload_builder(1).standard(7, noise(10)).finish();
    fields.sections.back().back() = std::byte{8};
    check_segments_refused(fields.join(), 10, "the standard table's number", errc::unsupported);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
