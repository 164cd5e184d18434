// What the encoder makes of a caller's word on the layout.
#include <hufflow/hufflow.hpp>

#include "records/arrays.hpp"
#include "records/description.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

transforms::records::grid grid_given(view array, transforms::hints given) {
    return layout_of(code_everywhere(array, {.given = given}), array.size()).where;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(hints)

BOOST_AUTO_TEST_CASE(a_width_is_taken_as_given) {
    BOOST_TEST(grid_given(events(600, 250), {.record_size = 250}).width == 250);
    BOOST_TEST(grid_given(events(2000, 24), {.record_size = 48}).width == 48);
    BOOST_TEST(grid_given(events(100, 24), {.record_size = 24}).width == 24);  // too few to search
}

BOOST_AUTO_TEST_CASE(a_row_is_taken_as_given) {
    const bytes image = behind_header(54, picture(100, {.columns = 199, .padding = 3}));
    BOOST_TEST(grid_given(image, {.row_size = 1200}).row_size() == 1200);
    BOOST_TEST(grid_given(image, {.record_size = 3}).row_size() == 600);
    BOOST_TEST(grid_given(picture(4, {.columns = 9000}), {.record_size = 3, .row_size = 27'000}).row == 9000);
}

BOOST_AUTO_TEST_CASE(a_record_too_wide_for_the_format_is_a_row) {
    const auto found = grid_given(picture(4, {.columns = 9000}), {.record_size = 27'000});
    BOOST_TEST(found.width == 3);
    BOOST_TEST(found.row == 9000);
}

BOOST_AUTO_TEST_CASE(elements_of_three_bytes) {
    BOOST_TEST(grid_given(tones(1000, {1, 3}), {.element_size = 3}).width == 3);
    BOOST_TEST(grid_given(tones(9000, {2, 3}), {.element_size = 3}).width == 6);
}

BOOST_AUTO_TEST_CASE(elements_may_be_fields_of_a_record) {
    BOOST_TEST(grid_given(tones(9000, {2, 2}), {.element_size = 2}).width == 4);
    BOOST_TEST(grid_given(points(3000, 4), {.element_size = 4}).width == 12);
}

BOOST_AUTO_TEST_CASE(the_encoder_passes_its_options_on) {
    const bytes array = events(1000, 250);
    bytes frame(compress_bound(array.size()));
    encoder stream;
    stream.set(encoder_option::record_size, 250);
    frame.resize(stream.compress(array, frame));
    BOOST_TEST(stream.bytes_with(transform_kind::records) == array.size());
    BOOST_TEST(frame.size() < compress(array).size() / 2);
    BOOST_TEST((decompress(frame) == array));
}

BOOST_AUTO_TEST_CASE(a_wrong_hint_costs_only_size) {
    for (const bytes& data : {picture(30, {}), events(700, 24), text(9000), noise(5000)}) {
        const std::size_t plain = code_everywhere(data, {.level = 1, .given = {}}).payload.size();
        for (const std::size_t record_size : {0U, 1U, 5U, 256U, 257U, 1U << 22}) {
            for (const std::size_t row_size : {0U, 1U, 77U, 2499U, 1U << 22}) {
                const transforms::hints given{.record_size = record_size, .row_size = row_size};
                BOOST_TEST(code_everywhere(data, {.given = given}).payload.size() <= plain + plain / 50);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(any_layout_comes_back_with_its_own_hints) {
    choices choose(7);
    unsigned as_records = 0;
    for (int turn = 0; turn < 150; ++turn) {
        const record_description records = random_records(choose, 20'000);
        const transforms::hints given{.record_size = records.width,
                                      .row_size = records.row * records.width + records.padding};
        as_records +=
            code_everywhere(records.block(), {.given = given}).transform == transform_kind::records ? 1U : 0U;
    }
    BOOST_TEST(as_records > 50);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
