// Threads change nothing but speed.
#include "frame/allocation_faults.hpp"
#include "support/guarded_buffer.hpp"

#include <array>
#include <atomic>
#include <set>
#include <string>
#include <thread>

#ifdef __linux__
#include <dirent.h>
#endif

namespace hufflow::test {
namespace {

constexpr std::array thread_counts{0U, 2U, 3U, 8U};

#ifdef __linux__
/// Counts the process's threads that did not exist when it was made.
class thread_census {
public:
    thread_census() {
        std::thread([] {}).join();  // a sanitizer starts a thread of its own with the first
        known_ = list();
    }

    [[nodiscard]] std::size_t newcomers() const {
        std::set<std::string> now = list();
        for (const std::string& id : known_) now.erase(id);
        return now.size();
    }

    /// A joined thread stays listed for a moment.
    [[nodiscard]] bool newcomers_end() const {
        for (int i = 0; i < 10000 && newcomers() != 0; ++i)
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        return newcomers() == 0;
    }

private:
    static std::set<std::string> list() {
        std::set<std::string> ids;
        DIR* const folder = opendir("/proc/self/task");
        BOOST_REQUIRE(folder != nullptr);
        while (const dirent* entry = readdir(folder)) ids.insert(entry->d_name);
        closedir(folder);
        return ids;
    }

    std::set<std::string> known_;
};
#endif

params small_blocks(unsigned threads) {
    return {.block_size = small_block, .threads = threads};
}

struct many_blocks {
    bytes original = patchwork(40 * small_block + 77);
    bytes frame = compress(original, small_blocks(1));
    bytes out = bytes(2 * original.size());
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(threads, many_blocks)

BOOST_AUTO_TEST_CASE(any_number_gives_the_same_bytes, *boost::unit_test::label("slow")) {
    std::mt19937_64 random(6);
    for (const unsigned threads : thread_counts) {
        for (int level = min_level; level <= max_level; ++level) {
            BOOST_TEST_INFO_SCOPE(threads << " threads, level " << level);
            params settings{.level = level, .block_size = small_block << random() % 3};
            const bytes data = random_sample(random() % (40 * settings.block_size), random);
            const bytes expected = compress(data, settings);
            const bytes flushed = compress_flushing(data, 10000, settings);
            settings.threads = threads;
            encoder packer(settings);
            decoder unpacker({.threads = threads});
            const guarded_buffer packed(level % 2 == 0 ? expected.size()
                                                       : compress_bound(data.size(), settings));
            const guarded_buffer restored(data.size());

            BOOST_TEST(compress(data, packed.span(), settings) == expected.size());
            BOOST_TEST(starts_with(packed, expected));
            BOOST_CHECK(compress(data, settings) == expected);
            BOOST_CHECK(encode_in_cuts(packer, data, 3 * settings.block_size, random()) == expected);
            BOOST_CHECK(compress_flushing(data, 10000, settings) == flushed);

            BOOST_TEST(decompress(expected, restored.span(), {.threads = threads}) == data.size());
            BOOST_TEST(starts_with(restored, data));
            BOOST_CHECK(decompress(flushed, {.threads = threads}) == data);
            BOOST_TEST(decode_in_cuts(unpacker, expected, 3 * settings.block_size, random()) ==
                       outcome{data});
        }
    }
}

BOOST_AUTO_TEST_CASE(on_every_kernel_and_with_the_most_threads) {
    for_each_kernel([&] {
        BOOST_CHECK(compress(original, small_blocks(max_threads)) == frame);
        BOOST_CHECK(decompress(frame, {.threads = max_threads}) == original);
    });
}

BOOST_AUTO_TEST_CASE(frames_of_different_block_sizes) {
    const bytes large = compress_flushing(original, 9000, {.block_size = max_block_size});
    const bytes input = joined({frame, large, frame, compress({}), large});
    const outcome expected{joined({original, original, original, original})};
    for (const unsigned threads : thread_counts) {
        decoder codec({.threads = threads});
        BOOST_TEST(decode_in_cuts(codec, input, 5000) == expected);
        BOOST_CHECK(decompress(input, {.threads = threads}) == expected.output);
    }
}

#ifdef __linux__
BOOST_AUTO_TEST_CASE(one_starts_none_and_more_start_no_more_than_asked) {
    for (const unsigned threads : {1U, 2U, 4U}) {
        const thread_census census;
        {
            encoder packer(small_blocks(threads));
            decoder unpacker({.threads = threads});
            BOOST_TEST(census.newcomers() == 0U);
            BOOST_CHECK(encode_in_cuts(packer, original, original.size()) == frame);
            BOOST_TEST(packer.compress(original, out) == frame.size());
            const std::size_t for_packing = census.newcomers();
            BOOST_TEST(unpacker.decompress(frame, out) == original.size());
            for (const std::size_t started : {for_packing, census.newcomers() - for_packing}) {
                BOOST_TEST(started < threads);
                BOOST_TEST((started == 0) == (threads == 1));
            }
        }
        BOOST_CHECK(decompress(compress(original, small_blocks(threads)), {.threads = threads}) == original);
        BOOST_TEST(census.newcomers_end());
    }
}
#endif

BOOST_AUTO_TEST_CASE(only_a_few_blocks_a_thread_are_taken_in) {
    constexpr unsigned threads = 3;
    constexpr std::size_t most = 4 * threads;
    BOOST_TEST(encoder(small_blocks(threads)).write(original) <= most * small_block);
    BOOST_TEST(decoder({.threads = threads}).write(frame) <= records_of(frame)[most].offset);
}

BOOST_AUTO_TEST_CASE(a_flush_waits_for_the_blocks_in_flight) {
    const byte_view three_blocks = byte_view(original).first(3 * small_block);
    encoder packer(small_blocks(4));
    decoder unpacker({.threads = 4});
    for (int round = 0; round < 20; ++round) {
        bytes sent;
        BOOST_REQUIRE_EQUAL(packer.write(three_blocks), three_blocks.size());
        packer.flush();
        drain(packer, sent);
        BOOST_TEST(!packer.holds_data());

        bytes received;
        BOOST_REQUIRE_EQUAL(unpacker.write(sent), sent.size());
        unpacker.flush();
        drain(unpacker, received);
        BOOST_TEST(std::ranges::equal(received, three_blocks));
    }
}

BOOST_AUTO_TEST_CASE(the_first_fault_is_reported_after_the_blocks_before_it) {
    decoder codec({.threads = 3});
    for (const record& each : records_of(frame)) {
        // The later faults, one of them in a header, may well be found first.
        bytes input(frame.begin(), frame.end() - 1);
        input[each.offset + header_size] ^= std::byte{0x80};
        for (std::size_t at = each.offset + each.whole.size() + 500; at < input.size(); at += 500)
            input[at] ^= std::byte{1};
        const outcome expected = decode(input);
        BOOST_REQUIRE(expected.failure);
        BOOST_TEST(decode_in_cuts(codec, input, 20000, each.offset) == expected);
        BOOST_TEST(fault_of([&] { codec.decompress(input, out); }) == expected.failure);
    }
}

// Until it is flushed or full, output() does no work itself, so the block can only have failed elsewhere.
BOOST_AUTO_TEST_CASE(an_error_on_another_thread_reaches_the_caller) {
    const bytes stored = compress(noise(5 * small_block), small_blocks(1));
    bytes input(stored.data(), &stored[records_of(stored)[3].offset]);
    input[100] ^= std::byte{1};
    decoder codec({.threads = 2});
    BOOST_REQUIRE_EQUAL(codec.write(input), input.size());
    const fault found = fault_of([&] {
        while (codec.output().empty()) std::this_thread::yield();
    });
    BOOST_TEST(found == (fault{errc::corrupt, header_size}));
}

// The buffers are unmapped as soon as the call has thrown, so a thread that still used them would fault.
BOOST_AUTO_TEST_CASE(a_failed_call_lets_go_of_the_buffers) {
    encoder packer(small_blocks(4));
    decoder unpacker({.threads = 4});
    const fault too_small{errc::output_too_small};
    for (std::size_t size = 0; size < frame.size(); size += 997) {
        BOOST_TEST(fault_of([&] {
                       packer.compress(guarded_buffer(original), guarded_buffer(size).span());
                   }) == too_small);
        BOOST_TEST(fault_of([&] {
                       unpacker.decompress(guarded_buffer(frame), guarded_buffer(size).span());
                   }) == too_small);
    }
    BOOST_TEST(packer.compress(original, out) == frame.size());
    BOOST_TEST(starts_with(out, frame));
    BOOST_TEST(unpacker.decompress(frame, out) == original.size());
    BOOST_TEST(starts_with(out, original));
}

BOOST_AUTO_TEST_CASE(work_in_flight_can_be_dropped) {
    for (int round = 0; round < 20; ++round) {
        encoder packer(small_blocks(3));
        decoder unpacker({.threads = 3});
        packer.write(original);
        unpacker.write(frame);
        if (round % 2 == 0) continue;
        BOOST_CHECK(encode_in_cuts(packer, original, 20000) == frame);
        BOOST_TEST(decode_in_cuts(unpacker, frame, 20000) == outcome{original});
    }
}

BOOST_AUTO_TEST_CASE(one_shot_calls_may_run_at_once) {
    std::atomic<int> right = 0;
    std::vector<std::thread> callers;
    for (unsigned caller = 0; caller < 6; ++caller) {
        callers.emplace_back([&, threads = 1 + caller % 2] {
            for (int round = 0; round < 10; ++round) {
                right += compress(original, small_blocks(threads)) == frame &&
                         decompress(frame, {.threads = threads}) == original;
                if (round == 5) release_scratch();
            }
        });
    }
    for (std::thread& caller : callers) caller.join();
    BOOST_TEST(right == 60);
}

BOOST_AUTO_TEST_CASE(any_allocation_may_fail, *boost::unit_test::label("slow")) {
    check_allocation_faults(3);
}

BOOST_AUTO_TEST_CASE(catching_up_gives_every_full_block_and_ends_none) {
    const bytes original = patchwork(3 * small_block + 100);
    const auto sent_by = [&](unsigned threads) {
        encoder packer({.block_size = small_block, .threads = threads});
        bytes out;
        for (byte_view in = original; !in.empty(); drain(packer, out)) in = in.subspan(packer.write(in));
        packer.catch_up();
        drain(packer, out);
        const std::size_t sent = out.size();
        BOOST_TEST(packer.holds_data());
        packer.finish();
        drain(packer, out);
        BOOST_CHECK(out == compress(original, {.block_size = small_block}));
        return sent;
    };
    for (int run = 0; run < 20; ++run) BOOST_TEST(sent_by(4) == sent_by(1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
