// Valid payloads, most of which the encoder would never write.
#include "block/agreement.hpp"
#include "block/codes.hpp"
#include "support/frame_builder.hpp"

#include <boost/test/unit_test.hpp>

#include <fstream>
#include <sstream>

namespace hufflow::test {
namespace {

void check_decodes(const payload_fields& fields, const bytes& original) {
    BOOST_REQUIRE_EQUAL(fields.original_size, original.size());
    const verdict found = judge_payload(fields.join(), original.size());
    BOOST_REQUIRE_EQUAL(found.broken_rule, "");
    BOOST_REQUIRE(found.content == original);
}

void check_one_section(payload_builder builder, const code_lengths& lengths, const bytes& original) {
    check_decodes(builder.huffman(lengths, original).finish(), original);
}

/// The document's code blocks whose lines start with hexadecimal bytes.
std::vector<bytes> documented_examples() {
    std::ifstream document(HUFFLOW_FORMAT_DOCUMENT);
    std::vector<bytes> examples(1);
    bool is_code = false;
    for (std::string line; std::getline(document, line);) {
        if (line.starts_with("```")) {
            is_code = !is_code;
            if (!examples.back().empty()) examples.emplace_back();
        }
        std::istringstream words(line);
        for (std::string word; is_code && words >> word;) {
            if (word.size() != 2 || word.find_first_not_of("0123456789ABCDEF") != std::string::npos) break;
            append_integer(examples.back(), std::stoul(word, nullptr, 16), 1);
        }
    }
    examples.pop_back();
    return examples;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(valid_payloads)

BOOST_AUTO_TEST_CASE(the_documents_examples) {
    const std::vector<bytes> examples = documented_examples();
    BOOST_REQUIRE_EQUAL(examples.size(), 9U);

    const verdict greeting = judge_input(examples[0]);
    BOOST_CHECK(!greeting.error && greeting.content == to_bytes("hi!") && greeting.blocks.size() == 2);
    const verdict empty = judge_input(examples[1]);
    BOOST_CHECK(!empty.error && empty.content.empty());

    BOOST_CHECK(judge_payload(examples[2], 19).content == to_bytes("abcabcabcabcXbcabc!"));

    const bytes spell = to_bytes("abracadabra,abracadabra");
    BOOST_CHECK(judge_payload(examples[6], spell.size()).content == spell);
    code_lengths lengths = lengths_from('a', {1, 3, 4, 3});
    lengths[','] = 4;
    lengths['r'] = 3;
    BOOST_CHECK(payload_builder(2, 13, 9).rest().huffman(lengths, spell).finish().join() == examples[6]);

    const verdict flushed = judge_input(examples[7]);
    BOOST_CHECK(!flushed.error && flushed.content == to_bytes("to be or not to be; not to be!"));
    BOOST_CHECK(judge_message(view(examples[8]).first(8)).content == to_bytes("hi"));
    const dictionary shared(to_bytes("to be or not to be"));
    BOOST_CHECK(judge_message(view(examples[8]).subspan(8), shared).content == to_bytes("not to be!"));
}

BOOST_AUTO_TEST_CASE(random_payloads) {
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        choices choose(seed);
        const generated_payload made = random_payload(choose, seed % 50 == 0 ? 40'000 : 1500);
        const bytes payload = made.fields.join();
        const verdict found = judge_payload(payload, made.fields.original_size);
        BOOST_REQUIRE_EQUAL(found.broken_rule, "");
        BOOST_REQUIRE(split_planes(found.content, made.format, made.head_size) == made.planes);
        if (seed % 10 == 0)
            BOOST_REQUIRE(!judge_input(frame_builder().coded(payload, found.content).finish()).error);
    }
}

BOOST_AUTO_TEST_CASE(every_lane_count_with_sizes_around_its_rows) {
    for (const unsigned lanes : lane_counts) {
        for (const unsigned rows : {1U, 2U, 3U, 4U, 5U, 8U, 16U, 17U, 32U, 64U}) {
            for (unsigned size = std::max(1U, lanes * rows - 1); size <= lanes * rows + 1; ++size) {
                BOOST_TEST_INFO_SCOPE(lanes << " lanes, " << size << " bytes");
                check_one_section(payload_builder(lanes, size, 1), deep_code(),
                                  symbols_of(deep_code(), size, size));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(every_start_alignment_with_every_code_length) {
    for (const unsigned lanes : {1U, 32U, 128U}) {
        for (unsigned start_bits = 0; start_bits < 16; ++start_bits) {
            for (unsigned length = 1; length <= 12; ++length) {
                BOOST_TEST_INFO_SCOPE(lanes << " lanes start with " << start_bits << " bits; length "
                                            << length);
                const bytes same(17 * lanes, static_cast<std::byte>('a' + length - 1));
                check_one_section(payload_builder(lanes, start_bits), deep_code(), same);
            }
        }
    }
}

// Vector kernels pick their method by these two numbers.
BOOST_AUTO_TEST_CASE(every_symbol_count_and_longest_code) {
    for (unsigned longest = 1; longest <= 12; ++longest) {
        std::vector<std::uint8_t> leaves = {1, 1};
        while (leaves.back() < longest) leaves.push_back(++leaves.back());
        for (;;) {
            BOOST_TEST_INFO_SCOPE(leaves.size() << " symbols, at most " << longest << " bits");
            code_lengths lengths{};
            bytes original;
            for (std::size_t i = 0; i < leaves.size(); ++i) lengths[i * 77 % 256] = leaves[i];
            for (std::size_t i = 0; i < 300; ++i) append_integer(original, i % leaves.size() * 77, 1);
            check_one_section(payload_builder(32U << leaves.size() % 3, 0, 1), lengths, original);

            std::uint8_t& shortest = *std::ranges::min_element(leaves);
            if (shortest == longest || leaves.size() == 256) break;
            leaves.push_back(++shortest);
        }
    }
}

BOOST_AUTO_TEST_CASE(all_256_lengths_equal) {
    for (const unsigned lanes : lane_counts)
        check_one_section(payload_builder(lanes), flat_code(), noise(5000));
}

BOOST_AUTO_TEST_CASE(all_long_codes_in_one_lane_or_one_stream) {
    for (const unsigned lanes : {32U, 64U, 128U}) {
        for (const unsigned width : {1U, 32U}) {
            for (unsigned first = 0; first < lanes; first += width == 1 ? 31 : 32) {
                BOOST_TEST_INFO_SCOPE(width << " of " << lanes << " lanes, from " << first);
                bytes original(200 * lanes);
                for (std::size_t i = 0; i < original.size(); ++i)
                    original[i] = i % lanes - first < width ? std::byte{'m'} : std::byte{'a'};
                check_one_section(payload_builder(lanes), deep_code(), original);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(tables_that_are_not_the_shortest) {
    const bytes original = {std::byte{0}, std::byte{255}};
    code_lengths lengths{};
    lengths[0] = lengths[255] = 1;
    payload_fields fields = payload_builder(1).huffman(lengths, original).finish();
    std::string single_runs = "1110 0001";
    for (int value = 1; value < 255; ++value) single_runs += " 1111 1";
    fields.sections = {section(huffman_section, 0, pack_bits(single_runs + " 1110 0001"))};
    check_decodes(fields, original);

    const bytes longest_table(256, std::byte{0b1110'1000});
    fields = payload_builder(1).huffman(flat_code(), original).finish();
    fields.sections = {section(huffman_section, 0, longest_table)};
    check_decodes(fields, original);
}

BOOST_AUTO_TEST_CASE(lanes_that_no_section_uses) {
    for (const unsigned lanes : lane_counts)
        check_decodes(payload_builder(lanes, 0, 1).stored(noise(9)).finish(), noise(9));
}

// One table serves all planes, across the stored sections between its uses.
BOOST_AUTO_TEST_CASE(every_plane_format_with_short_and_long_heads) {
    for (const plane_format format : every_plane_format()) {
        for (const std::size_t count :
             {0U, 1U, 2U, 15U, 16U, 17U, 31U, 32U, 33U, 63U, 64U, 65U, 129U, 700U}) {
            for (const std::size_t head_size : {format.least_head(), std::size_t{255}}) {
                const std::size_t tail_size = (count + head_size) % format.element_size;
                const bytes block = noise(head_size + count * format.element_size + tail_size, count);
                if (block.empty()) continue;
                BOOST_TEST_INFO_SCOPE(count << " elements of " << format.element_size << ", residual "
                                            << format.residual << ", head " << head_size);
                payload_builder builder(32);
                builder.planes(format, view(block).first(head_size), view(block).last(tail_size));
                const std::vector<bytes> planes = split_planes(block, format, head_size);
                for (std::size_t p = 0; count != 0 && p < planes.size(); ++p) {
                    if (p == 0 && head_size != 255) {
                        builder.huffman(flat_code(), planes[p]);
                    } else {
                        p % 2 == 1 || head_size == 255 ? builder.stored(planes[p]) : builder.again(planes[p]);
                    }
                }
                check_decodes(builder.finish(), block);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(the_most_sections_allowed) {
    for (const unsigned lanes : lane_counts) {
        const bytes original = symbols_of(deep_code(), 128 * 100);
        payload_builder builder(lanes);
        view rest = original;
        for (std::size_t i = 1; i < section_limit(original.size()); ++i) {
            const view next = rest.first(i);
            i % 2 == 1 ? builder.huffman(deep_code(), next) : builder.again(next);
            rest = rest.subspan(i);
        }
        check_decodes(builder.again(rest).finish(), original);
    }
}

// One stream holds nearly 2^21 words, and both of the record's sizes are as large as they can be.
BOOST_AUTO_TEST_CASE(the_largest_block_with_the_largest_payload, *boost::unit_test::label("slow")) {
    constexpr std::size_t last_part = 400;
    bytes original = noise(max_block_size - last_part);
    payload_fields fields = payload_builder(32).huffman(flat_code(), original).finish();
    original.resize(max_block_size);

    constexpr std::size_t last_headers = 2 + 1 + 1;
    const std::size_t room = max_block_size - fields.join().size() - last_headers;
    fields.sections.push_back(section(stored_section, room, bytes(room)));
    fields.sections.push_back(section(constant_section, 0, bytes(1)));
    const bytes payload = fields.join();
    BOOST_REQUIRE_EQUAL(payload.size(), max_block_size);
    BOOST_CHECK(judge_input(frame_builder().coded(payload, original).finish()).content == original);
}

BOOST_AUTO_TEST_CASE(a_section_whose_size_takes_four_bytes) {
    const payload_fields fields = payload_builder().constant(std::byte{7}, max_block_size).finish();
    BOOST_CHECK_EQUAL(fields.sections[0].size(), 4U + 1U);
    check_decodes(fields, bytes(max_block_size, std::byte{7}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
