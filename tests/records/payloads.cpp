// What the decoder makes of payloads that the encoder did not write.
#include "records/description.hpp"
#include "records/trips.hpp"

#include <boost/test/unit_test.hpp>

#include <fstream>
#include <sstream>

namespace hufflow::test {
namespace {

/// 70 records of 5 bytes in padded rows of 20, which use every predictor and a sparse plane.
record_description sound_records() {
    record_description records{.width = 5,
                               .row = 20,
                               .padding = 2,
                               .skipped = 3,
                               .fields = {},
                               .head = noise(1),
                               .tail = noise(4),
                               .planes = {},
                               .common = {},
                               .padding_plane = noise(6)};
    records.fields = {{.size = 2, .order = 2}, {.size = 2, .neighbour = true}, {.above = true}};
    for (unsigned p = 0; p < records.width; ++p) records.planes.push_back(noise(70, p));
    records.common.resize(records.width);
    records.common[0] = records.planes[0][0];
    return records;
}

constexpr std::size_t sound_size = 1 + 70 * 5 + 6 + 4;

void expect_corrupt(view payload, std::size_t size, std::string_view reason) {
    const restored_block result = restore_everywhere(payload, size);
    BOOST_TEST_CONTEXT(reason << ": " << result.message) {
        BOOST_TEST((result.error == errc::corrupt));
        BOOST_TEST(result.message.find(reason) != std::string::npos);
    }
}

template <class Change>
void expect_corrupt_after(std::string_view reason, Change change) {
    record_description records = sound_records();
    change(records);
    expect_corrupt(records.payload(), sound_size, reason);
}

/// The hexadecimal bytes at the start of each line of the next listing in a document.
bytes next_listing(std::istream& document) {
    std::string line;
    while (std::getline(document, line) && line != "```") {
    }
    bytes listed;
    while (std::getline(document, line) && line != "```") {
        std::istringstream digits(line.substr(0, line.find("   ")));
        for (unsigned value = 0; digits >> std::hex >> value;)
            listed.push_back(static_cast<std::byte>(value));
    }
    return listed;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(payloads)

BOOST_AUTO_TEST_CASE(the_documents_example_decodes) {
    std::ifstream document(HUFFLOW_FORMAT_DOCUMENT);
    for (std::string line; std::getline(document, line) && !line.starts_with("A payload of records");) {
    }
    const bytes payload = next_listing(document);
    bytes expected = to_bytes("#");
    for (unsigned i = 0; i < 32; ++i) {
        for (const unsigned value : {(250 + 3 * i) >> 8, 250 + 3 * i, i == 9 ? 7U : 0U})
            expected.push_back(static_cast<std::byte>(value));
    }
    BOOST_TEST((restore_everywhere(payload, expected.size()).content == expected));
}

BOOST_AUTO_TEST_CASE(any_valid_description_decodes) {
    choices choose(1);
    for (int turn = 0; turn < 600; ++turn) {
        const record_description records = random_records(choose, 6000);
        const bytes expected = records.block();
        const restored_block result = restore_everywhere(records.payload(), expected.size());
        BOOST_TEST_REQUIRE((result.content == expected), "turn " << turn << ": " << result.message);
    }
}

BOOST_AUTO_TEST_CASE(an_impossible_description_is_corrupt) {
    using records = record_description;
    BOOST_TEST(
        (restore_everywhere(sound_records().payload(), sound_size).content == sound_records().block()));
    expect_corrupt_after("head is longer", [](records& r) { r.head = noise(sound_size + 1); });
    expect_corrupt_after("rows are too short", [](records& r) { r.row = 15; });
    expect_corrupt_after("rows are too long", [](records& r) { r.row = sound_size / 10 + 1; });
    expect_corrupt_after("rows are too long", [](records& r) { r.row = (1 << 28) - 1; });
    expect_corrupt_after("padding is as long", [](records& r) { r.padding = 5; });
    expect_corrupt_after("skips all", [](records& r) { r.skipped = 20; });
    expect_corrupt_after("too few records", [](records& r) { r.head = noise(sound_size - 2 - 32 * 5 + 1); });
    expect_corrupt_after("too few records", [](records& r) { r = {256, 0, 0, 0, {}, {}, {}, {}, {}, {}}; });
    expect_corrupt_after("add up to more", [](records& r) { r.fields[2].size = 2; });
    expect_corrupt_after("no neighbour", [](records& r) { r.fields[0].neighbour = true; });
    expect_corrupt_after("no neighbour", [](records& r) { r.fields[2].neighbour = true; });
    expect_corrupt_after("needs rows", [](records& r) { r.row = r.padding = 0; });
    expect_corrupt_after("flags more planes", [](records& r) { r.common.emplace_back(std::byte{}); });
    expect_corrupt_after("beyond its plane", [](records& r) { r.planes[0].push_back(~r.planes[0][0]); });
    expect_corrupt_after("run past", [](records& r) { r.padding_plane.pop_back(); });
    expect_corrupt_after("goes on after", [](records& r) { r.padding_plane.emplace_back(); });
}

BOOST_AUTO_TEST_CASE(a_small_block_cannot_have_many_planes) {
    record_description records;
    records.width = 64;
    records.fields.resize(64);
    records.planes.assign(64, noise(32));
    records.common.resize(64);
    expect_corrupt(records.payload(), std::size_t{64} * 32, "too many sections");
}

BOOST_AUTO_TEST_CASE(a_cut_payload_is_corrupt) {
    const bytes payload = sound_records().payload();
    for (std::size_t size = 1; size < payload.size(); ++size)
        expect_corrupt(view(payload).first(size), sound_size, "run past");
}

// The kernels must agree, and stay within their buffers.
BOOST_AUTO_TEST_CASE(any_bit_of_a_header_may_be_wrong) {
    const record_description records = sound_records();
    for (std::size_t bit = 8; bit < 8 * records.header().size(); ++bit) {
        bytes payload = records.payload();
        payload[bit / 8] ^= std::byte{1} << bit % 8;
        const bool is_idle = bit / 8 == 12 && bit % 8 == 7;  // the byte order of the one-byte field
        BOOST_TEST((restore_everywhere(payload, sound_size).content == records.block()) == is_idle,
                   "bit " << bit);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
