// Bare messages, and the making of dictionaries.
#include "block/agreement.hpp"
#include "frame/drivers.hpp"
#include "support/conversation.hpp"
#include "support/failing_allocator.hpp"

#include <boost/test/unit_test.hpp>

#include <future>

#include "short_data_examples.inc"

namespace hufflow::test {
namespace {

const dictionary& for_logs() {
    static const dictionary trained = trained_on(log_lines(500, 99));
    return trained;
}

std::size_t packed_size(const std::vector<bytes>& messages, const dictionary& shared) {
    std::size_t size = 0;
    for (const bytes& message : messages) size += compress_message(message, shared).size();
    return size;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(messages)

BOOST_AUTO_TEST_CASE(all_sizes_round_trip_within_7_bytes) {
    std::mt19937_64 random(1);
    for (const dictionary& shared :
         {dictionary(), for_logs(), dictionary(echoes(9000)), dictionary(bytes())}) {
        for (const std::size_t size : {0U, 1U, 2U, 3U, 17U, 511U, 512U, 16383U, 16384U, 65536U, 262144U}) {
            for (const bytes& original :
                 {noise(size), echoes(size), bytes(size), random_sample(size, random)}) {
                const bytes message =
                    compress_message(original, shared, {.level = static_cast<int>(1 + random() % 6)});
                BOOST_TEST(message.size() <= size + max_message_overhead);
                BOOST_TEST(decompressed_message_size(message) == size);
                BOOST_CHECK(decompress_message(message, shared) == original);
                const verdict second = judge_message(message, shared);
                BOOST_CHECK(!second.error && second.content == original);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(one_block_is_the_limit) {
    const bytes largest(max_block_size);
    BOOST_CHECK(decompress_message(compress_message(largest, {}, {.block_size = max_block_size})) == largest);
    BOOST_CHECK(fault_of([] { compress_message(bytes(default_block_size + 1)); }).reason ==
                errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(a_short_buffer_is_refused) {
    const bytes original = text(200);
    const bytes message = compress_message(original);
    bytes out(message.size() - 1);
    BOOST_CHECK(fault_of([&] { compress_message(original, out); }).reason == errc::output_too_small);
    out.resize(original.size() - 1);
    BOOST_CHECK(fault_of([&] { decompress_message(message, out); }).reason == errc::output_too_small);
}

BOOST_AUTO_TEST_CASE(damage_gives_an_error_and_no_bytes) {
    const bytes line = log_lines(1).front();
    for (const dictionary& shared : {dictionary(), for_logs()}) {
        const bytes message = compress_message(line, shared);
        const auto is_safe = [&](byte_view damaged) {
            bytes out(1 << 14);
            const bool failed =
                static_cast<bool>(fault_of([&] { out.resize(decompress_message(damaged, out, shared)); }));
            return out == (failed ? bytes(out.size()) : line);
        };
        for (std::size_t bit = 0; bit < 8 * message.size(); ++bit) {
            bytes damaged = message;
            damaged[bit / 8] ^= std::byte{1} << bit % 8;
            BOOST_REQUIRE(is_safe(damaged));
            BOOST_REQUIRE(fault_of([&] { decompress_message(byte_view(message).first(bit / 8), shared); }));
        }
        BOOST_CHECK(fault_of([&] { decompress_message(joined({message, bytes(1)}), shared); }));
    }
}

BOOST_AUTO_TEST_CASE(every_wrong_dictionary_is_named) {
    for (const bytes& original : {log_lines(1).front(), noise(30), echoes(20'000)}) {
        const bytes message = compress_message(original, for_logs());
        BOOST_CHECK(fault_of([&] { decompress_message(message); }).reason == errc::wrong_dictionary);
        // Enough of them that some share the byte of the id that a short message holds.
        for (unsigned seed = 0; seed < 600; ++seed) {
            BOOST_REQUIRE_EXCEPTION(decompress_message(message, dictionary(text(20, seed))), error,
                                    [](const error& failure) {
                                        return std::string_view(failure.what()).find("another dictionary") !=
                                               std::string_view::npos;
                                    });
        }
    }
}

BOOST_AUTO_TEST_CASE(kept_codecs_allocate_nothing) {
    encoder packer;
    decoder unpacker;
    packer.set_dictionary(for_logs());
    unpacker.set_dictionary(for_logs());
    bytes message(1000);
    bytes out(1000);
    const auto travels = [&](const bytes& line) {
        const std::size_t size = packer.compress_message(line, message);
        return std::ranges::equal(
            line, std::span(out).first(unpacker.decompress_message(std::span(message).first(size), out)));
    };
    const auto lines = log_lines(200);
    BOOST_TEST(travels(lines.front()));
    bool all_travel = false;
    {
        const allocation_fault trap(0);
        all_travel = std::ranges::all_of(lines, travels) && !allocation_fault::has_struck();
    }
    BOOST_TEST(all_travel);
}

BOOST_AUTO_TEST_CASE(nor_does_a_kept_decoder_for_columns_that_refer_to_others) {
    bytes table;
    for (std::size_t row = 0; row < 2000; ++row) {
        const std::size_t start = row * row * 7919 % 1'000'003;
        append(table, to_bytes(std::to_string(start) + "," + std::to_string(start + row % 3) + "\n"));
    }
    const bytes message = compress_message(table);
    BOOST_TEST(message.size() < 2000 * 3U);  // one column's worth
    decoder unpacker;
    bytes out(table.size());
    unpacker.decompress_message(message, out);
    {
        const allocation_fault trap(0);
        unpacker.decompress_message(message, out);
    }
    BOOST_CHECK(out == table);
}

BOOST_AUTO_TEST_CASE(a_message_does_not_depend_on_those_before) {
    encoder packer;
    for (const bytes& line : log_lines(50)) {
        bytes message(1000);
        message.resize(packer.compress_message(line, message));
        bytes alone(1000);
        alone.resize(encoder().compress_message(line, alone));
        BOOST_REQUIRE(message == alone);
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(dictionaries)

BOOST_AUTO_TEST_CASE(training_beats_plain_content_which_beats_none) {
    const auto lines = log_lines(200);
    const bytes samples = conversation(log_lines(500, 99)).original;
    const std::size_t plain =
        packed_size(lines, dictionary(byte_view(samples).first(for_logs().bytes().size())));
    BOOST_TEST(packed_size(lines, for_logs()) < plain);
    BOOST_TEST(2 * plain < packed_size(lines, {}));
}

BOOST_AUTO_TEST_CASE(the_same_samples_give_the_same_bytes) {
    BOOST_TEST(for_logs().bytes().size() <= 2048U);
    for_each_kernel(
        [] { BOOST_CHECK(std::ranges::equal(trained_on(log_lines(500, 99)).bytes(), for_logs().bytes())); });
    BOOST_TEST(dictionary(for_logs().bytes()).id() == for_logs().id());
}

BOOST_AUTO_TEST_CASE(odd_samples_still_give_a_dictionary) {
    for (const bytes& sample : {noise(1), bytes(100), noise(100'000)}) {
        const dictionary trained = trained_on(std::vector(8, sample), min_dictionary_size);
        BOOST_TEST(trained.bytes().size() <= min_dictionary_size);
        BOOST_CHECK(decompress_message(compress_message(sample, trained), trained) == sample);
    }
}

BOOST_AUTO_TEST_CASE(too_few_samples_and_odd_sizes_are_refused) {
    auto samples = log_lines(7);
    samples.resize(20);
    BOOST_CHECK(fault_of([&] { trained_on(samples); }).reason == errc::bad_parameter);
    for (const std::size_t size : {min_dictionary_size - 1, max_dictionary_size + 1})
        BOOST_CHECK(fault_of([&] { trained_on(log_lines(8), size); }).reason == errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(a_damaged_one_is_refused) {
    constexpr std::size_t magic_size = 4;
    const byte_view sound = for_logs().bytes();
    for (std::size_t at = magic_size; at < sound.size(); ++at) {
        bytes damaged(sound.begin(), sound.end());
        damaged[at] ^= std::byte{1} << at % 8;
        BOOST_REQUIRE(fault_of([&] { return dictionary(damaged); }).reason == errc::corrupt);
        BOOST_REQUIRE(fault_of([&] { return dictionary(sound.first(at)); }).reason == errc::corrupt);
    }
}

BOOST_AUTO_TEST_CASE(the_examples_in_the_manual_work) {
    value_codec codec{dictionary(make_dictionary(std::vector<std::string>(8, "a line that comes often")))};
    const bytes value = to_bytes("a line that comes often, too");
    bytes message;
    bytes restored;
    codec.pack(value, message);
    codec.unpack(message, restored);
    BOOST_CHECK(restored == value && message.size() < value.size());
}

BOOST_AUTO_TEST_CASE(threads_share_one) {
    const auto lines = log_lines(300);
    const auto work = [&lines, shared = for_logs()] { return packed_size(lines, shared); };
    auto other = std::async(std::launch::async, work);
    const std::size_t own = work();
    BOOST_TEST(own == other.get());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
