// Flushes that keep their history, and frames that need a dictionary.
#include "block/agreement.hpp"
#include "frame/drivers.hpp"
#include "support/conversation.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

constexpr params short_blocks{.block_size = small_block};

/// Of every size and kind that is coded in its own way.
std::vector<bytes> mixed_messages(std::uint64_t seed) {
    std::mt19937_64 random(seed);
    std::vector<bytes> messages = log_lines(150, seed);
    for (bytes& message : messages) {
        const std::size_t size = 1 + static_cast<std::size_t>(random() % (std::uint64_t{1} << random() % 18));
        if (random() % 8 == 0) message = random_sample(size, random);
        if (random() % 16 == 0) message = echoes(size, random());
    }
    return messages;
}

outcome read_with(const dictionary& shared, byte_view in, unsigned threads = 1,
                  std::size_t max_cut = 1 << 20) {
    decoder codec({.threads = threads});
    codec.set_dictionary(shared);
    return decode_in_cuts(codec, in, max_cut);
}

outcome seek_with(const dictionary& shared, byte_view in) {
    outcome result;
    result.failure = fault_of([&] {
        seekable_reader reader(in);
        reader.set_dictionary(shared);
        bytes all(static_cast<std::size_t>(reader.contents().original_size));
        for (std::size_t end = all.size(), size = 0; end != 0; end -= size) {
            size = std::min<std::size_t>(end, 3001);
            reader.read(end - size, std::span(all).subspan(end - size, size));
        }
        result.output = all;
    });
    return result;
}

/// The original bytes that were flushed within the first `size` compressed ones.
std::size_t flushed_within(const conversation& sent, std::size_t size) {
    const auto beyond = std::ranges::upper_bound(sent.pauses, size, {}, &conversation::pause::compressed);
    return beyond == sent.pauses.begin() ? 0 : (beyond - 1)->original;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(flushes)

BOOST_AUTO_TEST_CASE(every_reader_restores_every_mixture) {
    const dictionary trained = trained_on(log_lines(200, 99));
    for (unsigned seed = 0; seed < 18; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        const dictionary shared =
            std::array{dictionary(), trained, dictionary(echoes(20'000))}.at(seed / 2 % 3);
        params settings{.level = static_cast<int>(1 + seed % 7), .block_size = small_block << seed * 5 % 7};
        const conversation sent(mixed_messages(seed), settings, shared);
        settings.threads = 3;
        BOOST_CHECK(conversation(mixed_messages(seed), settings, shared).compressed == sent.compressed);
        for (const unsigned threads : {1U, 3U}) {
            BOOST_CHECK(decompress(sent.compressed, {.threads = threads}, shared) == sent.original);
            bytes out(sent.original.size());
            decompress(sent.compressed, out, {.threads = threads}, shared);
            BOOST_CHECK(out == sent.original);
            for (const std::size_t max_cut : {7U, 100'000U})
                BOOST_TEST(read_with(shared, sent.compressed, threads, max_cut) == outcome{sent.original});
        }
        BOOST_TEST(seek_with(shared, sent.compressed) == outcome{sent.original});
        BOOST_CHECK(judge_input(sent.compressed, shared).content == sent.original);
        BOOST_TEST(decompressed_size(sent.compressed) == sent.original.size());
    }
}

BOOST_AUTO_TEST_CASE(all_kernels_write_the_same_bytes) {
    const conversation usual(mixed_messages(1));
    for_each_kernel([&] { BOOST_CHECK(conversation(mixed_messages(1)).compressed == usual.compressed); });
}

BOOST_AUTO_TEST_CASE(history_makes_lines_small_from_level_4) {
    const auto lines = log_lines(1000);
    const conversation sent(lines);
    BOOST_TEST(sent.compressed.size() < sent.original.size() / 3);
    BOOST_TEST(seekable_reader(sent.compressed).contents().blocks == 1U);
    const conversation fast(lines, {.level = 3});
    BOOST_TEST(seekable_reader(fast.compressed).contents().blocks == lines.size());
}

BOOST_AUTO_TEST_CASE(a_piece_costs_little_beyond_its_bytes) {
    for (const auto& [size, cost] : {std::pair{1U, 6U}, {64U, 6U}, {65U, 7U}, {1024U, 7U}, {1025U, 10U}}) {
        const conversation sent({noise(size, 1), noise(size, 2)});
        BOOST_TEST(sent.pauses[1].compressed - sent.pauses[0].compressed == size + cost);
    }
}

BOOST_AUTO_TEST_CASE(each_message_can_be_read_at_once) {
    const conversation sent(log_lines(300), short_blocks);
    for (const unsigned threads : {1U, 3U}) {
        decoder codec({.threads = threads});
        bytes received;
        std::size_t given = 0;
        for (const auto& pause : sent.pauses) {
            for (; given < pause.compressed; drain(codec, received))
                given += codec.write(byte_view(sent.compressed).subspan(given, pause.compressed - given));
            BOOST_REQUIRE_EQUAL(received.size(), pause.original);
            BOOST_REQUIRE(codec.at_flush_point());
        }
        BOOST_CHECK(received == sent.original);
    }
}

BOOST_AUTO_TEST_CASE(a_cut_loses_only_what_was_waiting) {
    const conversation sent(log_lines(70), short_blocks);
    for (std::size_t size = 0; size < sent.compressed.size(); ++size) {
        const outcome result = decode(byte_view(sent.compressed).first(size));
        BOOST_REQUIRE_EQUAL(result.failure, (fault{errc::truncated, size}));
        BOOST_REQUIRE(starts_with(sent.original, result.output));
        BOOST_REQUIRE_GE(result.output.size(), flushed_within(sent, size));
    }
}

BOOST_AUTO_TEST_CASE(no_flip_gives_a_wrong_byte) {
    const conversation sent(log_lines(70), short_blocks);
    for (std::size_t at = 0; at < sent.compressed.size(); ++at) {
        bytes damaged = sent.compressed;
        damaged[at] ^= std::byte{1} << at % 8;
        const outcome result = decode(damaged);
        BOOST_REQUIRE(starts_with(sent.original, result.output));
        // Another offset may lead to the same bytes.
        BOOST_REQUIRE(result.failure || result.output == sent.original);
        BOOST_REQUIRE_GE(result.output.size(), flushed_within(sent, at));
        BOOST_REQUIRE_EQUAL(decode(damaged, {.threads = 2}), result);
        const outcome sought = seek_with({}, damaged);
        BOOST_REQUIRE(sought.failure || sought.output == sent.original);
    }
}

BOOST_AUTO_TEST_CASE(a_dropped_or_repeated_piece_is_noticed) {
    const conversation sent(std::vector(5, to_bytes("the very same line\n")));
    const byte_view all = sent.compressed;
    const std::size_t start = sent.pauses[2].compressed;
    const std::size_t end = sent.pauses[3].compressed;
    BOOST_TEST(decode(joined({all.first(start), all.subspan(end)})).failure == (fault{errc::corrupt, start}));
    BOOST_TEST(decode(joined({all.first(end), all.subspan(start)})).failure == (fault{errc::corrupt, end}));
}

BOOST_AUTO_TEST_CASE(the_output_limit_holds_among_pieces) {
    const conversation sent(log_lines(20));
    decoder codec;
    codec.set(decoder_option::max_output_size, sent.pauses[9].original + 1);
    const outcome result = decode_in_cuts(codec, sent.compressed, 1000);
    BOOST_CHECK(result.failure.reason == errc::output_too_small &&
                result.output.size() == sent.pauses[9].original);
    BOOST_CHECK(fault_of([&] { codec.set(decoder_option{99}, 0); }).reason == errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(a_decoder_can_stop_where_a_frame_ends) {
    const conversation sent(log_lines(20));
    const bytes input = joined({sent.compressed, text(50)});
    decoder codec;
    codec.set(decoder_option::stop_at_frame_end, 1);
    bytes out;
    std::size_t taken = 0;
    for (; codec.contents().frames == 0; drain(codec, out))
        taken += codec.write(byte_view(input).subspan(taken));
    BOOST_CHECK(taken == sent.compressed.size() && out == sent.original);
    const bytes nothing = compress({});
    BOOST_TEST(codec.decompress(joined({nothing, nothing, sent.compressed}), out) == out.size());
}

BOOST_AUTO_TEST_CASE(a_frame_says_that_it_lacks_its_dictionary) {
    const dictionary shared = trained_on(log_lines(200));
    const bytes line = log_lines(1, 5).front();
    const bytes frame = compress(line, {}, shared);
    BOOST_TEST(frame.size() + line.size() / 3 < compress(line).size());
    for (const dictionary& wrong : {dictionary(), trained_on(log_lines(200, 2))}) {
        BOOST_TEST(read_with(wrong, frame) == (outcome{{}, {errc::wrong_dictionary, 0}}));
        BOOST_CHECK(seek_with(wrong, frame).failure.reason == errc::wrong_dictionary);
    }
    BOOST_CHECK(fault_of([&] { decompress(frame); }).reason == errc::wrong_dictionary);
    const bytes both = joined({frame, conversation({line, line}).compressed});
    BOOST_TEST(read_with(shared, both) == outcome{joined({line, line, line})});
}

BOOST_AUTO_TEST_CASE(an_older_release_gets_no_dictionary_and_no_message) {
    const dictionary shared(text(100));
    encoder older;
    older.set(encoder_option::compat, 101);
    bytes out(100);
    BOOST_CHECK(fault_of([&] { older.set_dictionary(shared); }).reason == errc::bad_parameter);
    BOOST_CHECK(fault_of([&] { older.compress_message(text(10), out); }).reason == errc::bad_parameter);
    encoder with_dictionary;
    with_dictionary.set_dictionary(shared);
    BOOST_CHECK(fault_of([&] { with_dictionary.set(encoder_option::compat, 101); }).reason ==
                errc::bad_parameter);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
