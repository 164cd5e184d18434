// Real pipes and files, and the examples of docs/library.md.
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/device/file.hpp>
#include <boost/iostreams/stream.hpp>
#include <boost/test/unit_test.hpp>

#ifdef HUFFLOW_TEST_DESCRIPTORS
#include <boost/iostreams/device/file_descriptor.hpp>

#include <sys/resource.h>
#include <unistd.h>
#endif

#include <array>
#include <csignal>
#include <cstdio>
#include <future>
#include <random>
#include <sstream>

#include "fixtures.hpp"
#include "manual_examples.inc"

namespace hufflow::test {
namespace {

struct scratch_file {
    std::string path = "filter_test_" + std::to_string(std::random_device()()) + ".hfl";
    ~scratch_file() { std::remove(path.c_str()); }
};

#ifdef HUFFLOW_TEST_DESCRIPTORS
/// While it lives, files fail to grow past `size`, as on a full disk.
class file_size_limit {
public:
    explicit file_size_limit(std::size_t size) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit lowered{size, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &lowered);
    }
    ~file_size_limit() {
        setrlimit(RLIMIT_FSIZE, &before_);
        std::signal(SIGXFSZ, handler_);
    }

private:
    void (*handler_)(int);
    rlimit before_{};
};

enum class reading : std::uint8_t { descriptor, standard_stream, small_buffer, composed };

/// Sends each message only when the one before has been read, and counts those that arrived.
/// If one is held back, the sender gives up and closes the pipe, so the test fails and does not hang.
std::size_t converse(const std::vector<std::string>& messages, unsigned threads, reading way) {
    const bool standard_streams = way == reading::standard_stream;
    std::array<int, 2> ends{};
    BOOST_REQUIRE(pipe(ends.data()) == 0);
    const io::file_descriptor_source source(ends[0], io::close_handle);
    std::vector<std::promise<void>> receipts(messages.size());

    auto sender = std::async(std::launch::async, [&] {
        const io::file_descriptor_sink sink(ends[1], io::close_handle);
        io::stream<io::file_descriptor_sink> buffered_sink(sink);
        io::filtering_ostream out(compressor({.block_size = block, .threads = threads, .sync_flush = true}));
        standard_streams ? out.push(static_cast<std::ostream&>(buffered_sink)) : out.push(sink);
        std::size_t sent = 0;
        for (; sent < messages.size(); ++sent) {
            out << messages[sent] << std::flush;
            if (receipts[sent].get_future().wait_for(std::chrono::seconds(20)) != std::future_status::ready)
                break;
        }
        out.reset();
        return sent;
    });

    io::stream<io::file_descriptor_source> buffered_source(source);
    const decompressor unpack({.threads = threads});
    io::filtering_istream in;
    if (way == reading::composed) {
        in.push(io::compose(unpack, source));
    } else {
        in.push(unpack, way == reading::small_buffer ? 1000 : -1);
        standard_streams ? in.push(static_cast<std::istream&>(buffered_source)) : in.push(source);
    }
    for (std::size_t i = 0; i < messages.size(); ++i) {
        std::string received(messages[i].size(), '\0');
        if (in.read(received.data(), std::ssize(received)) && received == messages[i])
            receipts[i].set_value();
    }
    BOOST_CHECK(in.get() == EOF && !in.bad());
    return sender.get();
}
#endif

}  // namespace

BOOST_AUTO_TEST_SUITE(files)

#ifdef HUFFLOW_TEST_DESCRIPTORS
BOOST_AUTO_TEST_CASE(a_flushed_message_crosses_a_pipe_that_stays_open) {
    std::vector<std::string> messages;
    for (const std::size_t size :
         sizes{block, 1, 100, block - 1, 3 * block, block + 1, 50 * block + 9, block}) {
        messages.push_back(prose(size, size));
    }
    for (const unsigned threads : {1U, 4U}) {
        for (const reading way :
             {reading::descriptor, reading::standard_stream, reading::small_buffer, reading::composed}) {
            BOOST_TEST(converse(messages, threads, way) == messages.size());
        }
    }
}

BOOST_FIXTURE_TEST_CASE(a_file_descriptor_that_can_seek_gives_whole_reads, scratch_file) {
    std::ofstream(path, std::ios::binary) << packed("one ") << packed("two");
    auto device = io::compose(decompressor(), io::file_descriptor_source(path, std::ios::binary));
    std::string text(7, '\0');
    BOOST_TEST(io::read(device, text.data(), 7) == 7);
    BOOST_TEST(text == "one two");
}

BOOST_FIXTURE_TEST_CASE(the_closing_recipe_reports_a_full_disk, scratch_file) {
    // The tail fails in the file's buffer, at the close, and in a write.
    for (const std::size_t size : sizes{100, 3000, 300'000}) {
        const std::string original = to_string(noise(size));
        bool reported = false;
        try {
            const file_size_limit limit(size / 2);
            save(path, original);
        } catch (const std::ios_base::failure&) {
            reported = true;
        }
        BOOST_TEST(reported, size << " bytes");
    }
}

BOOST_FIXTURE_TEST_CASE(closing_the_chain_reports_a_small_failed_write, scratch_file) {
    const auto outcome = [](auto&& file) {
        const file_size_limit limit(10);
        io::filtering_ostream out(compressor{});
        out.push(file);
        out << "too much for the disk";
        return failure_of([&] { out.reset(); });
    };
    const auto fails_either_way = [&](const auto& open) {
        auto plain = open();
        auto referred_to = open();
        return outcome(plain) == errc::io && outcome(boost::ref(referred_to)) == errc::io;
    };
    BOOST_CHECK(fails_either_way([&] { return std::ofstream(path); }));
    BOOST_CHECK(fails_either_way([&] { return std::fstream(path, std::ios::out); }));
    BOOST_CHECK(fails_either_way([&] { return io::file_sink(path); }));
    BOOST_CHECK(fails_either_way([&] { return io::file(path, std::ios::out); }));
    BOOST_CHECK(outcome(io::file_descriptor_sink(path)) == errc::io);
    BOOST_CHECK(outcome(io::stream<io::file_sink>(path)) == errc::io);
    BOOST_CHECK(outcome(io::stream<io::file_descriptor_sink>(path)) == errc::io);
}

BOOST_FIXTURE_TEST_CASE(a_failure_that_a_destructor_swallows_shows_on_the_file, scratch_file) {
    for (const std::size_t size : sizes{100, 300'000}) {
        std::ofstream file(path);
        {
            const file_size_limit limit(10);
            io::filtering_ostream out(compressor{});
            out.push(file);
            out << prose(size);
        }
        BOOST_TEST(file.bad(), size << " bytes");
    }
}
#endif

BOOST_FIXTURE_TEST_CASE(a_saved_file_can_be_searched, scratch_file) {
    save(path, std::string(300'000, '-') + "\nneedle\n");
    BOOST_TEST(line_at(path, 300'001) == "needle");
}

BOOST_AUTO_TEST_CASE(a_failed_source_leaves_no_end_record) {
    const std::string original = prose(5 * block);
    std::istringstream sound(original);
    std::ostringstream whole;
    compress_all(sound, whole);
    BOOST_CHECK(unpacked(whole.str()) == original);

    std::ifstream missing("no such file");
    std::ostringstream nothing;
    BOOST_CHECK_THROW(compress_all(missing, nothing), std::runtime_error);
    BOOST_TEST(nothing.str().empty());

    io::stream<limited_source> broken(limited_source{{}, original, fault::throws});
    std::ostringstream partial;
    BOOST_CHECK_THROW(compress_all(broken, partial), device_failure);
    BOOST_CHECK(failure_of([&] { unpacked(partial.str()); }) == errc::truncated);
}

BOOST_AUTO_TEST_CASE(the_examples_without_boost_work) {
    const bytes original = text(600'000);
    BOOST_CHECK(round_trip(original) == original);

    BOOST_CHECK(decompress(pack_rgb(original, 500)) == original);

    encoder pack;
    decoder unpack;
    bytes compressed;
    bytes restored;
    transcode(pack, original, compressed);
    transcode(unpack, compressed, restored);
    BOOST_CHECK(restored == original);
    BOOST_CHECK(excerpt(compressed, original.size() - 10, 50) == bytes(original.end() - 10, original.end()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
