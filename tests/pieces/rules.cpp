// The library against the second decoder on pieces, messages and dictionaries: valid ones that the encoder
// would never write, and each rule broken once.
#include "block/codes.hpp"
#include "pieces/generators.hpp"
#include "support/conversation.hpp"

#include <boost/test/unit_test.hpp>

#include <set>

namespace hufflow::test {
namespace {

constexpr std::size_t first_piece_at = 12 + 12 + 3;

const dictionary& some_dictionary(std::size_t number) {
    static const std::array known{dictionary(), trained_on(log_lines(100)), dictionary(noise(300)),
                                  dictionary(bytes())};
    return known.at(number % known.size());
}

frame_builder::piece stored_piece(std::size_t size) {
    return {noise(size), noise(size)};
}

frame_builder::piece constant_piece(std::size_t size) {
    return {payload_builder().constant({}, size).finish().join(), bytes(size)};
}

bytes small_frame_of(const piece_list& pieces) {
    return frame_builder({.block_size_log = 12}).in_pieces(pieces).finish();
}

void check_rule(const verdict& found, std::string_view rule, errc reason = errc::corrupt) {
    BOOST_TEST(found.broken_rule == rule);
    BOOST_TEST((rule.empty() || found.error == reason), rule);
}

bytes flipped_at(bytes input, std::size_t at, std::size_t bit = 0) {
    input.at(at) ^= std::byte{1} << bit;
    return input;
}

/// The version, and three tables.
bytes dictionary_start(unsigned version = 1, const code_lengths& for_numbers = flat_code()) {
    bytes body = {static_cast<std::byte>(version)};
    for (const code_lengths& lengths : {flat_code(), flat_code(), for_numbers})
        append(body, pack_table(lengths));
    return body;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rules)

BOOST_AUTO_TEST_CASE(any_valid_pieces_decode) {
    std::set<std::size_t> transforms;
    for (unsigned seed = 0; seed < 300; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        choices choose(seed);
        const dictionary& shared = some_dictionary(seed);
        const piece_list pieces = random_pieces(choose, shared, 1 + choose.below(6));
        bytes original;
        for (const auto& each : pieces) append(original, each.original);
        const verdict found = judge_pieces(pieces, shared);
        BOOST_REQUIRE(!found.error && found.content == original);
        for (const auto& each : found.blocks.at(0).pieces) transforms.insert(each.transform);
        BOOST_REQUIRE(judge_as_message(pieces[0], shared, choose.one_in(2)).content == pieces[0].original);
    }
    BOOST_CHECK(transforms == (std::set<std::size_t>{0, 192}));
}

BOOST_AUTO_TEST_CASE(spoilt_pieces_fail_alike) {
    std::set<std::string> broken;
    for (unsigned seed = 0; seed < 3000; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        choices choose(seed);
        const dictionary& shared = some_dictionary(seed);
        piece_list pieces = random_pieces(choose, shared, 1 + seed % 3);
        spoil(pieces, choose);
        broken.insert(pieces.size() == 1 ? judge_as_message(pieces[0], shared, choose.one_in(2)).broken_rule
                                         : judge_pieces(pieces, shared).broken_rule);
    }
    for (const char* rule :
         {"the sequence payload's reserved bits", "a table leaves a value without a code",
          "the bytes run out", "the literals exceed the piece", "a run exceeds the literals that are left",
          "the lengths exceed their sum", "an offset reaches before the history and the dictionary",
          "a match runs past the dictionary's end", "the payload goes on after its bit string",
          "the bit string ends with a one bit", "a piece's payload exceeds its original",
          "a message's payload exceeds its original"})
        BOOST_TEST(broken.contains(rule), rule);
}

BOOST_AUTO_TEST_CASE(each_block_starts_afresh) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        choices choose(seed);
        const dictionary& shared = some_dictionary(1 + seed % 3);
        frame_builder frame({.flags = 1, .dictionary_id = shared.id()});
        for (int turn = 0; turn < 2; ++turn) {
            frame.in_pieces(random_pieces(choose, shared, 3));
            const frame_builder::piece whole = random_pieces(choose, shared, 1)[0];
            whole.payload == whole.original ? frame.stored(whole.original)
                                            : frame.coded(whole.payload, whole.original);
        }
        check_rule(judge_input(frame.finish(), shared), "");
    }
}

BOOST_AUTO_TEST_CASE(a_block_in_pieces_keeps_to_the_block_size) {
    check_rule(judge_input(small_frame_of({constant_piece(4095), stored_piece(1)})), "");
    check_rule(judge_input(small_frame_of({constant_piece(4095), stored_piece(2)})),
               "the pieces exceed the block size");
    // Their headers have 10 bytes.
    check_rule(judge_input(small_frame_of({stored_piece(4096)})), "");
    check_rule(judge_input(small_frame_of({stored_piece(4085), stored_piece(1)})), "");
    check_rule(judge_input(small_frame_of({stored_piece(4086), stored_piece(1)})),
               "the closing mark is overdue");
    check_rule(judge_input(small_frame_of({})), "a block has no pieces");
}

BOOST_AUTO_TEST_CASE(the_opening_record_and_the_closing_mark_are_exact) {
    const bytes frame = small_frame_of({stored_piece(5)});
    const std::size_t mark_at = first_piece_at + 6 + 5;
    check_rule(judge_input(flipped_at(frame, first_piece_at - 1)), "the opening record's payload");
    check_rule(judge_input(flipped_at(frame, first_piece_at)), "the piece's check");
    check_rule(judge_input(flipped_at(frame, mark_at)), "the closing mark's check");
    check_rule(judge_input(flipped_at(frame, mark_at + 5)), "the closing mark's integer");
    check_rule(judge_input(frame_builder().block(frame_builder::opening_kind, noise(3), noise(3)).finish()),
               "the opening record's fields");
}

BOOST_AUTO_TEST_CASE(every_flip_and_cut_gives_the_documented_error) {
    for (const dictionary& shared : {some_dictionary(0), some_dictionary(1)}) {
        frame_builder::piece wide = stored_piece(2);
        wide.least_integer_size = 6;
        frame_builder builder(
            {.block_size_log = 12, .flags = shared ? 1U : 0U, .dictionary_id = shared.id()});
        const bytes built = builder.in_pieces({constant_piece(600), wide}).stored(noise(1)).finish();
        for (const bytes& frame : {built, conversation(log_lines(2), {}, shared).compressed}) {
            check_rule(judge_input(frame, shared), "");
            for (std::size_t bit = 0; bit < 8 * frame.size(); ++bit)
                judge_input(flipped_at(frame, bit / 8, bit % 8), shared);
            for (std::size_t size = 0; size < frame.size(); ++size)
                BOOST_REQUIRE(judge_input(view(frame).first(size), shared).error == errc::truncated);
        }
        for (const bytes& original : {bytes(), log_lines(1).front()}) {
            const bytes message = compress_message(original, shared);
            for (std::size_t bit = 0; bit < 8 * message.size(); ++bit) {
                judge_message(flipped_at(message, bit / 8, bit % 8), shared);
                if (bit % 8 == 0) BOOST_REQUIRE(judge_message(view(message).first(bit / 8), shared).error);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(only_a_frame_with_the_flag_uses_a_dictionary) {
    const dictionary& shared = some_dictionary(1);
    const bytes line = log_lines(1).front();
    const bytes message = compress_message(line, shared);
    const view payload = view(message).subspan(3, message.size() - 7);
    const frame_options flagged{.flags = 1, .dictionary_id = shared.id()};
    const bytes frame = frame_builder(flagged).coded(payload, line).finish();
    BOOST_CHECK(judge_input(frame, shared).content == line);
    for (const dictionary& wrong : {some_dictionary(0), some_dictionary(2)}) {
        check_rule(judge_input(frame, wrong), "the frame's dictionary", errc::wrong_dictionary);
        check_rule(judge_input(frame_builder(flagged).finish(), wrong), "the frame's dictionary",
                   errc::wrong_dictionary);
        check_rule(judge_message(message, wrong), "the message's dictionary", errc::wrong_dictionary);
    }
    BOOST_CHECK(
        judge_input(frame_builder().in_pieces({{{payload.begin(), payload.end()}, line}}).finish(), shared)
            .error == errc::corrupt);
    for (const bytes& other : {frame_builder().coded(payload, line).finish(),
                               frame_builder(flagged).coded(payload, bytes(payload.size())).finish()})
        check_rule(judge_input(other, shared), "the transform's kind", errc::unsupported);
}

BOOST_AUTO_TEST_CASE(each_rule_of_a_trained_dictionary_is_held) {
    const bytes start = dictionary_start();
    check_rule(judge_dictionary(sealed_dictionary(start)), "");
    check_rule(judge_dictionary(flipped_at(sealed_dictionary(start), 8)), "the dictionary's check");
    check_rule(judge_dictionary(sealed_dictionary(dictionary_start(2))), "the dictionary's version",
               errc::unsupported);
    check_rule(judge_dictionary(sealed_dictionary(dictionary_start(1, deep_code()))),
               "a table leaves a value without a code");
    for (std::size_t size = 0; size < start.size(); ++size)
        check_rule(judge_dictionary(sealed_dictionary(view(start).first(size))), "the bytes run out");
    const bytes file = sealed_dictionary(start);
    for (std::size_t size = 0; size < 8; ++size)
        check_rule(judge_dictionary(view(file).first(size)), size < 4 ? "" : "the bytes run out");
}

BOOST_AUTO_TEST_CASE(only_the_last_4_mib_of_content_count) {
    bytes body = dictionary_start();
    append(body, noise(max_dictionary_size + 1));
    const dictionary shared = judge_dictionary(sealed_dictionary(body)).loaded;
    // No literals; the class 24, and 22 plain bits for an offset of 4 MiB or one more; all of the length.
    const auto reaching = [](const std::string& last_bit) {
        return pack_bits("110 00000000 11000000 " + std::string(21, '0') + last_bit + " 00000000");
    };
    BOOST_CHECK(std::ranges::equal(judge_as_message({reaching("0"), bytes(50)}, shared, false).content,
                                   view(body).last(max_dictionary_size).first(50)));
    check_rule(judge_as_message({reaching("1"), bytes(50)}, shared, false),
               "an offset reaches before the history and the dictionary");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
