// The two stream filters in each arrangement that Boost offers, on devices that work.
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/copy.hpp>
#include <boost/iostreams/filter/counter.hpp>
#include <boost/iostreams/filter/test.hpp>  // defines a function, so only one file may include it
#include <boost/iostreams/filtering_streambuf.hpp>
#include <boost/iostreams/invert.hpp>
#include <boost/test/unit_test.hpp>

#include <sstream>
#include <utility>

#include "fixtures.hpp"

namespace hufflow::test {
namespace {

template <class Filter>
std::string written_through(const Filter& filter, const std::string& data) {
    std::string result;
    io::filtering_ostream out(filter | io::back_inserter(result));
    out << data;
    out.reset();
    return result;
}

template <class Filter>
std::string read_through(const Filter& filter, const std::string& data) {
    io::filtering_istream in(filter | source_of(data));
    return rest_of(in);
}

/// Its own inverse, as long as every byte goes through the same object.
struct running_mask : io::output_filter {
    unsigned position = 0;

    template <class Sink>
    bool put(Sink& sink, char c) {
        return io::put(sink, static_cast<char>(static_cast<unsigned char>(c) ^ position++));
    }
};

/// Reads one byte of its source itself, and leaves the rest to a decompressor.
struct tag_skipper : io::multichar_input_filter {
    decompressor body{};
    bool skipped = false;

    template <class Source>
    std::streamsize read(Source& source, char* data, std::streamsize size) {
        if (!std::exchange(skipped, true)) io::get(source);
        return body.read(source, data, size);
    }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(chains)

BOOST_AUTO_TEST_CASE(both_directions_match_the_one_shot_calls) {
    for (const unsigned threads : {1U, 3U}) {
        const compressor pack({.block_size = block, .threads = threads});
        const decompressor unpack({.threads = threads});
        for (const std::size_t size : sizes{0, 1, block - 1, block, block + 1, 40 * block + 7}) {
            BOOST_TEST_CONTEXT(size << " bytes, " << threads << " threads") {
                const std::string original = to_string(patchwork(size));
                const std::string expected = packed(original);
                BOOST_CHECK(written_through(pack, original) == expected);
                BOOST_CHECK(read_through(pack, original) == expected);
                BOOST_CHECK(written_through(unpack, expected) == original);
                BOOST_CHECK(read_through(unpack, expected) == original);
            }
        }
    }
}

// These sizes decide whether a block is read where it lies, and whether it is restored in the chain's buffer.
BOOST_AUTO_TEST_CASE(any_buffers_around_a_decompressor_give_the_same_bytes) {
    const std::string original = to_string(patchwork(9 * block + 7)) + to_string(noise(2 * block));
    const std::string compressed = packed(original);
    const auto restored = [](std::size_t buffer, auto&& source, std::streamsize source_buffer) {
        io::filtering_istream in(decompressor({}, static_cast<std::streamsize>(buffer)));
        in.push(source, source_buffer);
        return rest_of(in);
    };
    for (const std::size_t buffer : sizes{1, block - 1, block, 3 * block}) {
        BOOST_CHECK(restored(buffer, source_of(compressed), -1) == original);
        BOOST_CHECK(restored(buffer, std::istringstream(compressed), -1) == original);
        for (const std::streamsize source_buffer : {1, 13, 5000, 100000}) {
            const limited_source source{{}, compressed, fault::ends};
            BOOST_CHECK(restored(buffer, source, source_buffer) == original);
        }
    }
}

BOOST_AUTO_TEST_CASE(they_pass_boosts_own_test) {
    BOOST_TEST(io::test_filter_pair(compressor(), decompressor(), std::string()));
    BOOST_TEST(io::test_filter_pair(compressor(small_blocks), decompressor(), prose(2 * block + 100)));
    BOOST_TEST(io::test_filter_pair(compressor({.block_size = block, .threads = 2}),
                                    decompressor({.threads = 2}), prose(2 * block + 100)));
}

BOOST_AUTO_TEST_CASE(they_take_the_arguments_of_the_gzip_filters) {
    const std::string original = to_string(patchwork(100'000));
    BOOST_CHECK(written_through(compressor(5), original) ==
                packed(original, {.level = 5, .block_size = 1 << 20}));
    BOOST_CHECK(written_through(compressor(9), original) ==
                packed(original, {.level = 9, .block_size = 4 << 20}));
    BOOST_CHECK(written_through(compressor(-1), original) == packed(original, {}));
    BOOST_CHECK(written_through(compressor(0, 0), original) == packed(original, {.level = min_level}));
    BOOST_TEST(io::optimal_buffer_size(compressor()) == default_filter_buffer_size);
    BOOST_TEST(io::optimal_buffer_size(compressor(small_blocks)) == std::streamsize{block});
    BOOST_TEST(io::optimal_buffer_size(compressor(1U, 777)) == 777);
    BOOST_TEST(io::optimal_buffer_size(decompressor({}, 777)) == 777);
    BOOST_CHECK(failure_of([] { (void)compressor(10); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([] { (void)compressor(0x1'0000'0001); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([] { (void)compressor(1, -2); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([] { (void)decompressor({.threads = max_threads + 1}); }) == errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(they_mix_with_other_filters_in_a_streambuf) {
    const std::string original = prose(5 * block);
    std::string compressed;
    io::filtering_ostreambuf out(compressor(small_blocks) | io::counter() | compressor() |
                                 io::back_inserter(compressed));
    io::copy(source_of(original), out);
    BOOST_CHECK(unpacked(compressed) == packed(original));

    std::ostringstream restored;
    io::filtering_istreambuf in(decompressor() | io::counter() | decompressor() | source_of(compressed));
    io::copy(in, restored);
    BOOST_CHECK(restored.str() == original);
}

BOOST_AUTO_TEST_CASE(an_array_is_a_sink_like_any_other) {
    const std::string expected = packed("exactly enough room");
    std::string room(expected.size(), '\0');
    io::filtering_ostream out(compressor(small_blocks) | io::array_sink(room.data(), room.size()));
    out << "exactly enough room" << std::flush;
    out.reset();
    BOOST_CHECK(room == expected);
}

BOOST_AUTO_TEST_CASE(one_object_on_two_chains_gives_two_streams) {
    const compressor shared(small_blocks);
    std::string first;
    std::string second;
    io::filtering_ostream out_first(shared | io::back_inserter(first));
    io::filtering_ostream out_second(shared | io::back_inserter(second));
    for (int turn = 0; turn < 3; ++turn) {
        out_first << "a" << std::flush;
        out_second << "b" << std::flush;
    }
    out_first.reset();
    out_second.reset();
    BOOST_TEST(unpacked(first) == "aaa");
    BOOST_TEST(unpacked(second) == "bbb");
}

BOOST_AUTO_TEST_CASE(pop_and_push_start_afresh) {
    io::filtering_ostream out;
    io::filtering_istream in;
    out.push(compressor(small_blocks));
    out.push(io::counter());
    in.push(decompressor());
    for (const std::size_t size : sizes{9 * block, 0, 7 * block}) {
        const std::string original = prose(size, size);
        std::string compressed;
        out.push(io::back_inserter(compressed));
        out << original;
        out.pop();
        BOOST_CHECK(compressed == packed(original));

        in.push(source_of(compressed));
        std::string half(size / 2, '\0');
        BOOST_CHECK(in.read(half.data(), std::ssize(half)) && original.starts_with(half));
        in.pop();
    }
}

BOOST_AUTO_TEST_CASE(closing_both_sides_keeps_the_data) {
    std::string compressed;
    auto sink = io::back_inserter(compressed);
    compressor filter;
    io::write(filter, sink, "kept", 4);
    io::close(filter, sink, std::ios::in | std::ios::out);
    BOOST_TEST(unpacked(compressed) == "kept");
}

BOOST_AUTO_TEST_CASE(by_default_a_flush_does_not_cut_a_block) {
    std::string compressed;
    io::filtering_ostream out(compressor(small_blocks) | io::back_inserter(compressed));
    std::string original;
    for (int line = 0; line < 3000; ++line) {
        out << line << std::endl;
        original += std::to_string(line) + '\n';
    }
    BOOST_TEST(out.good());
    BOOST_TEST(!out.strict_sync());
    out.reset();
    BOOST_CHECK(compressed == packed(original));
}

BOOST_AUTO_TEST_CASE(an_empty_flush_emits_nothing) {
    std::string compressed;
    io::filtering_ostream out(compressor({.sync_flush = true}) | io::back_inserter(compressed));
    BOOST_TEST(out.strict_sync());
    BOOST_TEST(compressed.empty());
    out << "message";
    BOOST_TEST(out.strict_sync());
    const std::size_t size = compressed.size();
    BOOST_TEST(size > 0U);
    out << std::flush << std::flush;
    BOOST_TEST(compressed.size() == size);
}

BOOST_AUTO_TEST_CASE(sync_flush_cuts_blocks_only_at_a_flush) {
    const std::string original = prose(4 * block);
    for (const std::size_t step : sizes{1, block, 4 * block}) {
        std::string compressed;
        auto device =
            io::compose(compressor({.block_size = block, .sync_flush = true}), io::back_inserter(compressed));
        for (std::size_t start = 0; start < original.size(); start += step) {
            io::write(device, &original[start], static_cast<std::streamsize>(step));
        }
        io::close(device);
        BOOST_CHECK(compressed == packed(original));
    }
}

BOOST_AUTO_TEST_CASE(a_flush_on_an_input_chain_changes_nothing) {
    const std::string original = prose(3 * block + 5);
    io::filtering_istream in(compressor({.block_size = block, .sync_flush = true}) | source_of(original));
    const std::string first(1, static_cast<char>(in.get()));
    BOOST_TEST(in.rdbuf()->pubsync() == 0);
    BOOST_CHECK(first + rest_of(in) == packed(original));
}

BOOST_AUTO_TEST_CASE(composed_filters_lose_nothing_in_a_flush) {
    std::string compressed;
    io::filtering_ostream out;
    out.push(io::compose(compressor({.sync_flush = true}), running_mask()));
    out.push(io::back_inserter(compressed));
    out << "before " << std::flush << "after";
    out.reset();
    std::string unmasked;
    io::copy(source_of(compressed), io::compose(running_mask(), io::back_inserter(unmasked)));
    BOOST_TEST(unpacked(unmasked) == "before after");
}

BOOST_AUTO_TEST_CASE(two_composed_filters_work_on_either_chain) {
    const std::string original = prose(5 * block);
    const std::string twice = packed(packed(original));
    std::string compressed;
    io::filtering_ostream out(io::compose(compressor(small_blocks), compressor(small_blocks)));
    out.push(io::back_inserter(compressed));
    out << original;
    out.reset();
    BOOST_CHECK(compressed == twice);

    io::filtering_istream in(io::compose(decompressor(), decompressor()));
    in.push(source_of(twice));
    BOOST_CHECK(rest_of(in) == original);
}

BOOST_AUTO_TEST_CASE(an_inverted_filter_writes_everything) {
    const auto written_inverted = [](const auto& filter, const std::string& data) {
        std::ostringstream result;
        io::filtering_ostream out(io::invert(filter));
        out.push(result);
        out << data;
        out.reset();
        return result.str();
    };
    for (const std::string& original : {std::string(), prose(100), prose(5 * block + 1)}) {
        BOOST_CHECK(written_inverted(compressor(small_blocks), original) == packed(original));
        BOOST_CHECK(written_inverted(decompressor(), packed(original)) == original);
    }
}

BOOST_AUTO_TEST_CASE(they_can_be_pushed_by_reference) {
    compressor pack;
    decompressor unpack;
    std::stringstream compressed;
    io::filtering_ostream out(boost::ref(pack));
    out.push(compressed);
    out << "part";
    pack.abandon();
    out.reset();

    io::filtering_istream in(boost::ref(unpack));
    in.push(compressed);
    std::string restored;
    BOOST_CHECK(failure_of([&] { read_into(restored, in); }) == errc::truncated);
    BOOST_TEST(restored == "part");
}

BOOST_AUTO_TEST_CASE(bytes_that_a_wrapping_filter_read_ahead_come_first) {
    const std::string original = prose(9 * block);
    std::istringstream tagged('#' + packed(original));
    io::filtering_istream in(tag_skipper{});
    in.push(tagged);
    BOOST_CHECK(rest_of(in) == original);
}

BOOST_AUTO_TEST_CASE(every_frame_is_read_past_empty_ones_and_padding) {
    std::string compressed = packed("") + packed("first ");
    for (int frame = 0; frame < 2000; ++frame) compressed += packed("");
    compressed += packed("second") + packed("") + std::string(1000, '\0');
    for (const unsigned threads : {1U, 2U}) {
        BOOST_TEST(read_through(decompressor({.threads = threads}), compressed) == "first second");
        BOOST_TEST(written_through(decompressor({.threads = threads}), compressed) == "first second");
    }
}

BOOST_AUTO_TEST_CASE(short_writes_into_boosts_buffer_repeat_nothing) {
    const std::string original = prose(9 * block);
    for (const std::streamsize most : {5, 300, 5000}) {
        for (const std::streamsize buffer_size : {0, 100, 4096}) {
            std::string compressed;
            io::filtering_ostream out;
            out.push(compressor({.block_size = block, .sync_flush = true}));
            out.push(io::non_blocking_sink(compressed, most), buffer_size);
            out << original << std::flush << original;
            out.reset();
            BOOST_CHECK(unpacked(compressed) == original + original);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_source_with_nothing_for_now_is_not_the_end) {
    const std::string original = prose(9 * block);
    io::filtering_istream in(decompressor({.threads = 2}) | io::non_blocking_source(packed(original), 50));
    std::string restored;
    for (int attempt = 0; attempt < 10'000; ++attempt) read_into(restored, in);
    BOOST_CHECK(restored == original);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
