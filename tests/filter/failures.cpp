// Failing devices and bad data: each is reported, and none hangs.
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/copy.hpp>
#include <boost/iostreams/filter/counter.hpp>
#include <boost/test/unit_test.hpp>

#include <future>
#include <streambuf>

#include "fixtures.hpp"

namespace hufflow::test {
namespace {

/// Three blocks that pack small, so that trying every offset is quick.
std::string sample() {
    return std::string(2 * block, 'x') + prose(300);
}

/// Whether the device's failure came out, as itself or as errc::io.
template <class Operation>
bool reports_device(const Operation& operation) {
    try {
        return failure_of(operation) == errc::io;
    } catch (const device_failure&) {
        return true;
    }
}

/// Pushes the sink, writes, and closes the documented way.
void write_and_close(io::filtering_ostream& out, const limited_sink& sink, const std::string& data,
                     std::streamsize buffer_size = -1) {
    out.push(sink, buffer_size);
    out << data;
    out.pop();
}

/// A standard stream buffer that takes as many bytes as `room` holds.
struct bounded_buffer : std::streambuf {
    explicit bounded_buffer(std::string& room) { setp(room.data(), room.data() + room.size()); }
};

template <class Filter>
void fail_the_sink_at_every_offset(const Filter& filter, const std::string& data, const std::string& whole) {
    for (std::size_t limit = 0; limit <= whole.size(); ++limit) {
        for (const fault kind : {fault::throws, fault::ends}) {
            std::string chained;
            std::string composed;
            const bool chain_failed = reports_device([&] {
                io::filtering_ostream out(filter);
                write_and_close(out, {{}, &chained, limit, kind}, data, limit % 2 == 0 ? 64 : 4096);
            });
            const bool composite_failed = reports_device([&] {
                io::copy(source_of(data), io::compose(filter, limited_sink{{}, &composed, limit, kind}));
            });
            BOOST_TEST_INFO("limit " << limit);
            BOOST_REQUIRE(chain_failed == (limit < whole.size()) && composite_failed == chain_failed);
            BOOST_REQUIRE(chained == whole.substr(0, limit) && composed == chained);
        }
        std::string room(limit, '\0');
        bounded_buffer buffer(room);
        io::filtering_ostream out(filter);
        out.push(buffer);
        out << data;
        BOOST_REQUIRE(reports_device([&] { out.reset(); }) == (limit < whole.size()));
        BOOST_REQUIRE(whole.starts_with(room));
    }
}

template <class Filter>
void fail_the_source_at_every_offset(const Filter& filter, std::string_view data, const std::string& whole) {
    for (std::size_t limit = 0; limit <= data.size(); ++limit) {
        io::filtering_istream in(filter | limited_source{{}, data.substr(0, limit), fault::throws});
        std::string result;
        BOOST_TEST_INFO("limit " << limit);
        BOOST_REQUIRE_THROW(read_into(result, in), device_failure);
        BOOST_REQUIRE_THROW(read_into(result, in), device_failure);
        BOOST_REQUIRE(whole.starts_with(result));
        // A compressor must not have ended its frame.
        BOOST_REQUIRE(result.size() < whole.size() || (std::is_same_v<Filter, decompressor>));
    }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(failures)

BOOST_AUTO_TEST_CASE(a_sink_fails_at_every_offset, *boost::unit_test::label("slow")) {
    const std::string original = sample();
    const std::string two_frames = packed(prose(150)) + packed(prose(150));
    for (const unsigned threads : {1U, 2U}) {
        fail_the_sink_at_every_offset(compressor({.block_size = block, .threads = threads}), original,
                                      packed(original));
        fail_the_sink_at_every_offset(decompressor({.threads = threads}), two_frames,
                                      prose(150) + prose(150));
    }
}

BOOST_AUTO_TEST_CASE(a_source_fails_at_every_offset, *boost::unit_test::label("slow")) {
    const std::string short_text = prose(300);
    const std::string original = sample();
    fail_the_source_at_every_offset(compressor(small_blocks), original, packed(original));
    fail_the_source_at_every_offset(compressor({.block_size = block, .threads = 2}), short_text,
                                    packed(short_text));
    for (const unsigned threads : {1U, 2U}) {
        fail_the_source_at_every_offset(decompressor({.threads = threads}), packed(original), original);
    }
}

BOOST_AUTO_TEST_CASE(a_sink_that_takes_nothing_is_an_error) {
    // Each case waits a second for its sink, so they all wait together.
    std::vector<std::future<std::optional<errc>>> outcomes;
    const auto start = [&](auto operation) {
        outcomes.push_back(std::async(std::launch::async, [operation] { return failure_of(operation); }));
    };
    for (const std::string& original : {std::string(), prose(100), prose(20 * block)}) {
        const std::size_t whole = packed(original).size();
        for (const std::size_t limit : sizes{0, whole / 2, whole - 1}) {
            for (const std::streamsize buffer_size : {0, 4096}) {
                start([=] {
                    std::string contents;
                    io::filtering_ostream out(compressor{small_blocks});
                    write_and_close(out, {{}, &contents, limit, fault::stalls}, original, buffer_size);
                });
            }
            start([=] {
                std::string contents;
                const limited_sink sink{{}, &contents, limit, fault::stalls};
                io::copy(source_of(original), io::compose(compressor(small_blocks), sink));
            });
        }
    }
    for (auto& outcome : outcomes) BOOST_CHECK(outcome.get() == errc::io);
}

BOOST_AUTO_TEST_CASE(an_unbuffered_sink_is_heard_through_a_later_filter) {
    const std::string original = sample();
    std::string contents;
    io::filtering_ostream out(compressor(small_blocks) | io::counter());
    const limited_sink sink{{}, &contents, packed(original).size() - 1, fault::throws};
    BOOST_TEST(reports_device([&] { write_and_close(out, sink, original, 0); }));
}

BOOST_AUTO_TEST_CASE(an_error_that_boost_swallowed_comes_out_of_close) {
    std::string contents;
    io::filtering_ostream out(compressor({.block_size = block, .sync_flush = true}));
    out.push(limited_sink{{}, &contents, 20, fault::throws}, 0);
    out << prose(100) << std::flush;
    BOOST_TEST(out.bad());

    // The sink recovers, but the stream has a hole in it.
    out.component<limited_sink>(1)->limit = 100'000;
    out.clear();
    out << "more";
    BOOST_CHECK_THROW(out.pop(), device_failure);
    BOOST_TEST(contents.size() == 20U);

    // The failed close left the filter fresh, and a second pop removes the sink.
    out.pop();
    contents.clear();
    write_and_close(out, {{}, &contents, 100'000, fault::throws}, "again");
    BOOST_TEST(unpacked(contents) == "again");
}

BOOST_AUTO_TEST_CASE(cut_input_is_an_error_at_every_length, *boost::unit_test::label("slow")) {
    const std::string original = sample();
    const std::string whole = packed(original);
    for (const unsigned threads : {1U, 2U}) {
        for (std::size_t size = 0; size < whole.size(); ++size) {
            const std::string cut = whole.substr(0, size);
            std::string read;
            std::string written;
            io::filtering_istream in(decompressor({.threads = threads}) | source_of(cut));
            io::filtering_ostream out(decompressor({.threads = threads}) | io::back_inserter(written));
            out << cut;
            const std::optional<errc> expected = failure_of([&] { unpacked(cut); });
            BOOST_TEST_INFO("size " << size);
            BOOST_REQUIRE(expected == errc::truncated || (size == 0 && expected));
            BOOST_REQUIRE(failure_of([&] { read_into(read, in); }) == expected);
            BOOST_REQUIRE(failure_of([&] { out.reset(); }) == expected);
            BOOST_REQUIRE(original.starts_with(read) && written == read);
        }
    }
}

BOOST_AUTO_TEST_CASE(damage_is_reported_after_the_good_blocks) {
    const std::string original = prose(5 * block);
    std::string damaged = packed(original);
    damaged[damaged.size() / 2] ^= 1;
    for (const unsigned threads : {1U, 3U}) {
        io::filtering_istream in(decompressor({.threads = threads}) | source_of(damaged));
        in.exceptions(std::ios::badbit);
        std::string restored(2 * block, '\0');
        in.read(restored.data(), std::ssize(restored));
        BOOST_CHECK(original.starts_with(restored));
        BOOST_CHECK(failure_of([&] { in.get(); }) == errc::corrupt);
    }
}

BOOST_AUTO_TEST_CASE(foreign_data_and_excess_output_are_refused) {
    const auto restore = [](const std::string& data, std::uint64_t limit) {
        io::filtering_istream in(decompressor({.max_output_size = limit}) | source_of(data));
        return failure_of([&] { rest_of(in); });
    };
    BOOST_CHECK(restore(prose(100), 100) == errc::not_hufflow);
    BOOST_CHECK(restore(packed(prose(100)), 100) == std::nullopt);
    BOOST_CHECK(restore(packed(prose(100)), 99) == errc::output_too_small);
}

BOOST_AUTO_TEST_CASE(an_abandoned_frame_gives_its_data_and_then_an_error) {
    const std::string original = prose(block + 100);
    std::string compressed;
    io::filtering_ostream out(compressor(small_blocks) | io::back_inserter(compressed));
    out << original;
    out.component<compressor>(0)->abandon();
    out.pop();

    io::filtering_istream in(decompressor() | source_of(compressed));
    std::string restored;
    BOOST_CHECK(failure_of([&] { read_into(restored, in); }) == errc::truncated);
    BOOST_CHECK(restored == original);

    std::string next;
    write_and_close(out, {{}, &next, 100, fault::throws}, "whole");
    BOOST_TEST(unpacked(next) == "whole");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
