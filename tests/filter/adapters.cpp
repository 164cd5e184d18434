// The filters inside Boost's adapters, which copy them, call them directly and hide them from a flush.
#include <boost/iostreams/combine.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/copy.hpp>
#include <boost/iostreams/filter/counter.hpp>
#include <boost/iostreams/invert.hpp>
#include <boost/iostreams/restrict.hpp>
#include <boost/test/unit_test.hpp>

#include <sstream>

#include "fixtures.hpp"

namespace hufflow::test {
namespace {

template <class Device>
std::string records_until_a_short_read(Device device, std::size_t record_size) {
    std::string result;
    for (std::string record(record_size, '\0');;) {
        const std::streamsize count = io::read(device, record.data(), std::ssize(record));
        if (count > 0) result.append(record, 0, static_cast<std::size_t>(count));
        if (count != std::ssize(record)) return result;
    }
}

/// Passes on whole records, and takes a short read for the end.
struct record_filter : io::multichar_input_filter {
    template <class Source>
    std::streamsize read(Source& source, char* data, std::streamsize /*size*/) {
        return io::read(source, data, 1000) == 1000 ? 1000 : -1;
    }
};

/// What a reader can restore from a frame that is still open.
std::string readable_part(const std::string& compressed) {
    io::filtering_istream in(decompressor() | source_of(compressed));
    std::string restored;
    BOOST_CHECK(failure_of([&] { read_into(restored, in); }) == errc::truncated);
    return restored;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(adapters)

BOOST_AUTO_TEST_CASE(a_restriction_of_a_chain_never_gives_other_bytes) {
    const std::string compressed = packed(prose(9 * block));
    io::filtering_istream in(decompressor() | source_of(compressed));
    BOOST_CHECK(failure_of([&] { io::restrict(in, 5000, 50); }) == errc::bad_parameter);
    BOOST_CHECK(rest_of(in) == prose(9 * block));

    std::string written;
    io::filtering_ostream out(compressor() | io::back_inserter(written));
    BOOST_CHECK(failure_of([&] { io::seek(out, 5000, std::ios::cur); }) == errc::bad_parameter);

    io::filtering_istream part(io::restrict(decompressor(), 5000, 50));
    part.push(source_of(compressed));
    BOOST_TEST(rest_of(part) == prose(9 * block).substr(5000, 50));
}

BOOST_AUTO_TEST_CASE(a_read_from_a_blocking_source_is_short_only_at_the_end) {
    const std::string first = prose(5 * block + 7);
    const std::string original = first + first;
    const std::string frames = packed(first) + packed("") + packed(first);
    for (const std::size_t size : sizes{1000, block, 3 * block + 1, default_block_size}) {
        for (const unsigned threads : {1U, 3U}) {
            const compressor pack({.block_size = block, .threads = threads});
            const decompressor unpack({.threads = threads});
            std::istringstream file(frames);
            BOOST_CHECK(records_until_a_short_read(io::compose(unpack, source_of(frames)), size) == original);
            BOOST_CHECK(records_until_a_short_read(io::compose(unpack, file), size) == original);
            BOOST_CHECK(records_until_a_short_read(io::compose(pack, source_of(first)), size) ==
                        packed(first));
        }
        BOOST_CHECK(records_until_a_short_read(io::compose(seekable_decompressor(), source_of(frames)),
                                               size) == original);
    }
}

BOOST_AUTO_TEST_CASE(a_short_read_never_hides_a_fault) {
    const std::string whole = packed(prose(block + 100));
    for (const std::size_t missing : sizes{1, 20, 200}) {
        const std::string cut = whole.substr(0, whole.size() - missing);
        BOOST_CHECK(failure_of([&] {
                        records_until_a_short_read(io::compose(decompressor(), source_of(cut)), 1000);
                    }) == errc::truncated);
    }
}

BOOST_AUTO_TEST_CASE(a_filter_composed_in_a_chain_gets_whole_reads) {
    const std::string compressed = packed(prose(20'000));
    io::filtering_istream in(io::compose(record_filter(), decompressor()));
    in.push(source_of(compressed));
    BOOST_CHECK(rest_of(in) == prose(20'000));
}

BOOST_AUTO_TEST_CASE(a_copy_carries_on_a_started_stream) {
    const std::string tail = prose(3 * block);
    for (const std::string& head : {std::string("head"), prose(9 * block + 1, 2)}) {
        std::string compressed;
        auto out = io::compose(compressor(small_blocks), io::back_inserter(compressed));
        io::write(out, head.data(), std::ssize(head));
        io::copy(source_of(tail), out);
        BOOST_CHECK(compressed == packed(head + tail));

        const auto rest_after_head = [&](auto in) {
            std::string restored = head;
            io::read(in, restored.data(), std::ssize(head));
            restored.clear();
            io::copy(in, io::back_inserter(restored));
            return restored;
        };
        BOOST_CHECK(rest_after_head(io::compose(decompressor(), source_of(compressed))) == tail);
        BOOST_CHECK(rest_after_head(io::compose(seekable_decompressor(), source_of(compressed))) == tail);
    }
}

BOOST_AUTO_TEST_CASE(copies_part_when_their_stream_closes) {
    std::string first;
    std::string second;
    auto first_sink = io::back_inserter(first);
    auto second_sink = io::back_inserter(second);
    compressor original;
    io::write(original, first_sink, "shared ", 7);
    compressor copy = original;
    io::close(copy, first_sink, std::ios::out);
    io::write(original, first_sink, "first", 5);
    io::write(copy, second_sink, "second", 6);
    io::close(original, first_sink, std::ios::out);
    io::close(copy, second_sink, std::ios::out);
    BOOST_TEST(unpacked(first) == "shared first");
    BOOST_TEST(unpacked(second) == "second");
}

// Two composed filters write to a new copy of their device each time.
BOOST_AUTO_TEST_CASE(data_that_went_to_a_discarded_copy_is_reported) {
    std::string compressed;
    auto out = io::compose(io::compose(io::counter(), io::counter()),
                           io::compose(compressor(), io::back_inserter(compressed)));
    io::write(out, "lost", 4);
    BOOST_CHECK(failure_of([&] { io::close(out); }) == errc::bad_parameter);
    BOOST_TEST(compressed.empty());

    auto device = io::compose(compressor(), io::back_inserter(compressed));
    io::copy(source_of(prose(100)),
             io::compose(io::compose(io::counter(), io::counter()), boost::ref(device)));
    BOOST_TEST(unpacked(compressed) == prose(100));
}

BOOST_AUTO_TEST_CASE(a_discarded_copy_does_not_spoil_what_the_original_writes) {
    std::string dropped;
    std::string kept;
    auto dropped_sink = io::back_inserter(dropped);
    auto kept_sink = io::back_inserter(kept);
    compressor original;
    {
        compressor copy = original;
        io::write(copy, dropped_sink, "dropped", 7);
    }
    io::write(original, kept_sink, "kept", 4);
    io::close(original, kept_sink, std::ios::out);
    BOOST_TEST(unpacked(kept) == "kept");
}

BOOST_AUTO_TEST_CASE(an_inverted_composite_writes_everything) {
    const auto written_inverted = [](const auto& filter, const std::string& data) {
        std::string result;
        io::filtering_ostream out(io::invert(filter));
        out.push(io::back_inserter(result));
        out << data;
        out.reset();
        return result;
    };
    const std::string original = prose(9 * block + 1);
    const compressor pack(small_blocks);
    BOOST_CHECK(written_inverted(io::compose(io::counter(), pack), original) == packed(original));
    BOOST_CHECK(written_inverted(io::compose(pack, io::counter()), original) == packed(original));
    BOOST_CHECK(written_inverted(io::compose(decompressor(), pack), original) == original);
}

BOOST_AUTO_TEST_CASE(sync_flush_works_inside_combine_and_compose) {
    const compressor pack({.sync_flush = true});
    std::string sent;
    const std::string received = packed("answer");
    io::filtering_stream<io::bidirectional> both(io::combine(decompressor(), pack));
    both.push(io::combine(limited_source{{}, received, fault::ends}, io::back_inserter(sent)));
    BOOST_TEST((both << "question" << std::flush).good());
    BOOST_TEST(readable_part(sent) == "question");
    BOOST_TEST(rest_of(both) == "answer");
    both.reset();
    BOOST_TEST(unpacked(sent) == "question");

    const auto flushed_through = [](const auto& filter) {
        std::string compressed;
        io::filtering_ostream out(filter);
        out.push(io::back_inserter(compressed));
        out << "message" << std::flush;
        return readable_part(compressed);
    };
    BOOST_TEST(flushed_through(io::compose(pack, io::counter())) == "message");
    BOOST_TEST(readable_part(flushed_through(io::compose(pack, pack))) == "message");
}

BOOST_AUTO_TEST_CASE(abandon_reaches_the_copies_of_a_filter_but_not_its_siblings) {
    compressor pushed;
    const auto outcome = [&](const auto& action) {
        std::string compressed;
        io::filtering_ostream out(pushed | io::back_inserter(compressed));
        out << "part";
        action();
        out.reset();
        return failure_of([&] { unpacked(compressed); });
    };
    BOOST_CHECK(outcome([&] { pushed.abandon(); }) == errc::truncated);
    BOOST_CHECK(outcome([] {}) == std::nullopt);
    BOOST_CHECK(outcome([&] { compressor(pushed).abandon(); }) == std::nullopt);

    std::string own;
    auto sink = io::back_inserter(own);
    BOOST_CHECK(outcome([&] {
                    io::write(pushed, sink, "own", 3);
                    pushed.abandon();
                }) == std::nullopt);
}

BOOST_AUTO_TEST_CASE(it_seeks_in_a_part_of_a_string_stream) {
    const std::string original = prose(3 * block);
    const std::string embedded = "junk" + packed(original) + "junk";
    const auto check = [&](auto file) {
        io::filtering_stream<io::input_seekable> in(seekable_decompressor{});
        in.push(io::restrict(file, 4, std::ssize(embedded) - 8));
        BOOST_CHECK(rest_of(in.seekg(block + 1)) == original.substr(block + 1));
        BOOST_CHECK(rest_of(in.seekg(0)) == original);
    };
    check(std::istringstream(embedded));
    check(std::stringstream(embedded));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
