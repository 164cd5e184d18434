// Each rule of "Coded blocks" broken once, and then every small accident. The second decoder names the
// rule that it finds broken, so a test cannot pass on some other fault than the one it means.
#include "block/agreement.hpp"
#include "block/codes.hpp"
#include "support/frame_builder.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

void check_refused(const bytes& payload, std::size_t original_size, const char* rule, errc reason) {
    BOOST_TEST_INFO_SCOPE(rule);
    const verdict found = judge_payload(payload, original_size);
    BOOST_CHECK_EQUAL(found.broken_rule, rule);
    BOOST_CHECK(found.error == reason);
    BOOST_CHECK(judge_input(frame_builder().coded(payload, bytes(original_size)).finish()).error == reason);
}

void check_corrupt(const payload_fields& fields, const char* rule) {
    check_refused(fields.join(), fields.original_size, rule, errc::corrupt);
}

void check_unsupported(const payload_fields& fields, const char* rule) {
    check_refused(fields.join(), fields.original_size, rule, errc::unsupported);
}

/// Three whole rows and one symbol.
payload_fields coded_sample(unsigned lanes = 1) {
    return payload_builder(lanes).huffman(deep_code(), symbols_of(deep_code(), 3 * lanes + 1)).finish();
}

payload_fields stored_sample() {
    return payload_builder().stored(noise(10)).finish();
}

void check_bad_table(const bytes& table, const char* rule) {
    payload_fields fields = coded_sample();
    fields.sections = {section(huffman_section, 0, table)};
    check_corrupt(fields, rule);
}

std::vector<payload_fields> small_payloads() {
    const bytes letters = symbols_of(deep_code(), 150);
    const code_lengths two = lengths_from(254, {1, 1});
    std::vector<payload_fields> payloads = {
        stored_sample(),
        payload_builder().constant(std::byte{1}, 300).rest().constant(std::byte{2}, 5).finish(),
        payload_builder(2).rest().huffman(flat_code(), noise(9)).finish(),
        payload_builder(4, 3, 5)
            .huffman(deep_code(), view(letters).first(21))
            .stored(noise(3))
            .again(view(letters).last(6))
            .huffman(two, symbols_of(two, 40))
            .finish(),
    };
    for (const unsigned lanes : {1U, 16U, 32U, 64U, 128U})
        payloads.push_back(payload_builder(lanes, 0, 1).rest().huffman(deep_code(), letters).finish());
    for (unsigned residual = 0; residual < 4; ++residual) {
        const plane_format format{8U >> residual, residual, residual % 2 == 1};
        payload_builder builder(1);
        builder.planes(format, noise(format.least_head() + 1), noise(format.element_size - 1));
        builder.rest().huffman(two, symbols_of(two, 5));
        for (unsigned p = 1; p < format.element_size; ++p)
            p % 2 == 1 ? builder.again(symbols_of(two, 5, p)) : builder.stored(noise(5));
        payloads.push_back(builder.finish());
    }
    return payloads;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(broken_payloads)

BOOST_AUTO_TEST_CASE(later_kinds_are_unsupported) {
    for (const unsigned kind : {127U, 129U, 255U}) {
        payload_fields fields = stored_sample();
        fields.transform = {static_cast<std::byte>(kind)};
        check_unsupported(fields, "the transform's kind");
    }
    for (const unsigned bit : {5U, 6U, 7U}) {
        payload_fields fields = payload_builder().planes({}).stored(noise(10)).finish();
        fields.transform[1] |= std::byte{1} << bit;
        check_unsupported(fields, "the planes' reserved bits");
    }
    for (const unsigned lane_field : {9U, 32U, 33U, 255U}) {
        payload_fields fields = coded_sample();
        fields.lane_field = lane_field;
        check_unsupported(fields, "the count of lanes");
    }
    for (unsigned kind = 5; kind <= 7; ++kind) {
        payload_fields fields = stored_sample();
        fields.sections = {section(kind, 0, noise(10))};
        check_unsupported(fields, "the section's kind");
    }
}

BOOST_AUTO_TEST_CASE(heads) {
    payload_fields fields = payload_builder().planes({2}, noise(11)).finish();
    fields.original_size = 10;
    check_corrupt(fields, "the head exceeds the block");

    for (const plane_format format : every_plane_format()) {
        if (format.least_head() == 0) continue;
        payload_builder builder;
        builder.planes(format, noise(format.least_head() - 1));
        for (unsigned p = 0; p < format.element_size; ++p) builder.stored(noise(100));
        check_corrupt(builder.finish(), "the head is too short for the residual");
    }
}

BOOST_AUTO_TEST_CASE(varints) {
    payload_fields fields = stored_sample();
    fields.sections = {{std::byte{0x81}, std::byte{0x00}}, bytes(1)};
    check_corrupt(fields, "a varint has a needless byte");
    fields.sections = {section(constant_section, std::size_t{1} << 25, bytes(1))};
    check_corrupt(fields, "a varint has over 4 bytes");
}

BOOST_AUTO_TEST_CASE(sections_that_do_not_add_up) {
    for (const unsigned kind : {stored_section, constant_section, huffman_section, again_section}) {
        payload_fields fields = coded_sample();
        fields.original_size += 10;
        check_corrupt(fields, "the bytes run out");
        fields.sections.push_back(section(kind, 11, noise(11)));
        check_corrupt(fields, "a section exceeds its plane");
    }
    check_corrupt(payload_builder().planes({2}).stored(noise(10)).finish(), "a section exceeds its plane");

    payload_fields fields = stored_sample();
    fields.sections.emplace_back(1);
    check_corrupt(fields, "the payload goes on after its last section");
    check_corrupt(payload_builder().planes({4}, noise(1), noise(3)).constant({}, 0).finish(),
                  "the payload goes on after its last section");
}

BOOST_AUTO_TEST_CASE(one_section_too_many) {
    for (const std::size_t size : {33U, 127U, 128U, 255U, 256U, 65536U}) {
        const auto split_into = [&](std::size_t count) {
            payload_builder builder;
            for (std::size_t i = 1; i < count; ++i) builder.constant({}, 1);
            return builder.constant({}, size - (count - 1)).finish();
        };
        BOOST_CHECK(!judge_payload(split_into(section_limit(size)).join(), size).error);
        check_corrupt(split_into(section_limit(size) + 1), "too many sections");
    }

    payload_builder across_planes;
    across_planes.planes({8});
    for (int i = 0; i < 8 * 5; ++i) across_planes.constant({}, 1);
    check_corrupt(across_planes.finish(), "too many sections");
}

BOOST_AUTO_TEST_CASE(a_table_does_not_outlive_its_block) {
    const bytes letters = symbols_of(deep_code(), 40);
    const payload_fields first = payload_builder(1).huffman(deep_code(), letters).finish();
    payload_fields second = first;
    second.sections = {section(again_section, 0)};
    check_corrupt(second, "there is no table to use again");

    const verdict found =
        judge_input(frame_builder().coded(first.join(), letters).coded(second.join(), letters).finish());
    BOOST_CHECK(found.error == errc::corrupt && found.content == letters);
}

BOOST_AUTO_TEST_CASE(incomplete_and_empty_tables) {
    const char* const rule = "the sum falls short of 1";
    check_bad_table(pack_bits("1111 0000000 11111111  1111 1"), rule);
    check_bad_table(pack_table(lengths_from(255, {1})), rule);
    check_bad_table(pack_table(lengths_from(244, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})), rule);
    check_bad_table(pack_bits("1110 0001  1111 0000000 11111111  0"), rule);
    check_bad_table(bytes(300, std::byte{0b1110'1100}), rule);

    // These go on into whatever follows, which here is nothing.
    check_bad_table({}, "the bytes run out");
    check_bad_table(bytes(31), "the bytes run out");
    check_bad_table(pack_bits("1110 0001"), "the bytes run out");
}

BOOST_AUTO_TEST_CASE(over_subscribed_tables) {
    check_bad_table(pack_table(lengths_from(0, {2, 1, 1})), "the sum passes 1");
    check_bad_table(pack_table(lengths_from(0, {12, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 11})),
                    "the sum passes 1");
    code_lengths lengths = flat_code();
    lengths[255] = 7;
    check_bad_table(pack_table(lengths), "the sum passes 1");
}

BOOST_AUTO_TEST_CASE(malformed_tables) {
    for (const char* const tokens :
         {"1110 0000", "1110 1101", "1110 1111", "1110 1100  100", "1110 1011  1100", "1110 0001  101",
          "1110 0001  1101", "1110 0010  1101"}) {
        check_bad_table(pack_bits(tokens), "a length is out of range");
    }
    check_bad_table(pack_bits("1111 00000000 100000000"), "a run has over 7 zeros");
    check_bad_table(pack_bits("1111" + std::string(100, '0')), "a run has over 7 zeros");
    check_bad_table(pack_bits("1110 0001  0  0000001"), "a table ends with a one bit");
    check_bad_table(pack_bits("1110 0001  0  1000000"), "a table ends with a one bit");
}

BOOST_AUTO_TEST_CASE(a_huffman_section_without_lanes) {
    check_corrupt(coded_sample(0), "a Huffman section has no lanes");
}

BOOST_AUTO_TEST_CASE(each_stream_of_each_lane_count) {
    for (const unsigned lanes : lane_counts) {
        const payload_fields good = coded_sample(lanes);
        for (std::size_t s = 0; s < good.streams.size(); ++s) {
            BOOST_TEST_INFO_SCOPE("stream " << s << " of " << lanes << " lanes");
            const auto check_spoiled = [&](const char* rule, auto spoil) {
                payload_fields fields = good;
                spoil(fields.streams[s]);
                check_corrupt(fields, rule);
            };
            const std::size_t last_lane = std::min(lanes, 32U) - 1;
            check_spoiled("a lane has no marker", [&](auto& words) { words[last_lane] = 0; });
            check_spoiled("a stream runs out", [&](auto& words) { words.resize(last_lane); });
            check_spoiled("a stream runs out", [&](auto& words) { words.resize(last_lane + 1); });
            check_spoiled("a stream runs out", [](auto& words) { words.pop_back(); });
            check_spoiled("a stream is not used up", [](auto& words) { words.push_back(0); });
            check_spoiled("a lane ends with a one bit", [](auto& words) { words.back() |= 1; });
        }
    }
}

BOOST_AUTO_TEST_CASE(streams_far_too_short_for_their_section) {
    for (const unsigned lanes : lane_counts) {
        payload_fields fields = coded_sample(lanes);
        fields.sections = {section(huffman_section, 0, pack_table(deep_code()))};
        fields.original_size = 100'000;
        check_corrupt(fields, "a stream runs out");
    }
}

BOOST_AUTO_TEST_CASE(a_stream_longer_than_the_payload) {
    bytes payload = {std::byte{0}, std::byte{1}};
    append_varint(payload, (1U << 28) - 1);
    append(payload, noise(100));
    check_refused(payload, 100, "the bytes run out", errc::corrupt);
}

BOOST_AUTO_TEST_CASE(a_one_bit_in_a_lane_that_no_section_uses) {
    payload_fields fields = payload_builder(64).stored(noise(10)).finish();
    fields.streams[1][31] |= 0x4000;
    check_corrupt(fields, "a lane ends with a one bit");
}

BOOST_AUTO_TEST_CASE(the_wrong_symbol_beyond_a_section) {
    for (const unsigned lanes : lane_counts) {
        if (lanes == 1) continue;
        bytes rows(2 * lanes, std::byte{'a'});
        rows.back() = std::byte{'b'};
        payload_fields fields = payload_builder(lanes).rest().huffman(deep_code(), rows).finish();
        --fields.original_size;
        check_corrupt(fields, "a dropped symbol's code is not all zeros");
    }
}

// A flipped payload may be valid and give other bytes. The block's check is what catches that.
BOOST_AUTO_TEST_CASE(every_bit_flip, *boost::unit_test::label("slow")) {
    for (const payload_fields& fields : small_payloads()) {
        bytes payload = fields.join();
        const bytes original = judge_payload(payload, fields.original_size).content;
        BOOST_REQUIRE_EQUAL(original.size(), fields.original_size);
        for (std::size_t bit = 0; bit < 8 * payload.size(); ++bit) {
            payload[bit / 8] ^= std::byte{1} << bit % 8;
            const verdict found = judge_payload(payload, original.size());
            if (!found.error && found.content != original) {
                const verdict framed = judge_input(frame_builder().coded(payload, original).finish());
                BOOST_REQUIRE_EQUAL(framed.broken_rule, "the block's check");
            }
            payload[bit / 8] ^= std::byte{1} << bit % 8;
        }
    }
}

BOOST_AUTO_TEST_CASE(every_cut) {
    for (const payload_fields& fields : small_payloads()) {
        const bytes payload = fields.join();
        for (std::size_t size = 1; size < payload.size(); ++size)
            BOOST_REQUIRE(judge_payload(view(payload).first(size), fields.original_size).error ==
                          errc::corrupt);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
