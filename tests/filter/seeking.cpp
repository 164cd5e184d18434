// Positions: seekable_decompressor, and tellg and tellp on the other filters.
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/restrict.hpp>
#include <boost/test/unit_test.hpp>

#include <limits>
#include <random>
#include <sstream>

#include "fixtures.hpp"

namespace hufflow::test {
namespace {

using seekable_stream = io::filtering_stream<io::input_seekable>;

/// Gives a few bytes at a time, and fails when its budget of bytes is spent.
struct metered_source : io::device<io::input_seekable> {
    std::string_view contents;
    std::size_t* budget;
    fault kind = fault::throws;
    std::size_t position = 0;

    std::streamsize read(char* data, std::streamsize size) {
        if (position >= contents.size()) return -1;
        if (*budget == 0) return act_out(kind);
        const std::size_t most = std::min({static_cast<std::size_t>(size), *budget, std::size_t{100}});
        const std::size_t count = contents.copy(data, most, position);
        position += count;
        *budget -= count;
        return static_cast<std::streamsize>(count);
    }

    std::streampos seek(io::stream_offset distance, std::ios::seekdir from) {
        if (from != std::ios::cur) position = from == std::ios::end ? contents.size() : 0;
        position += static_cast<std::size_t>(distance);
        return static_cast<std::streamoff>(position);
    }
};

constexpr std::size_t plenty = std::numeric_limits<std::size_t>::max();

std::string next(std::istream& in, std::size_t size) {
    std::string result(size, '\0');
    result.resize(static_cast<std::size_t>(in.rdbuf()->sgetn(result.data(), std::ssize(result))));
    return result;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(seeking)

BOOST_AUTO_TEST_CASE(it_seeks_and_tells_across_frames) {
    const std::string first = prose(7 * block + 5, 1);
    const std::string second = prose(9 * block, 2);
    const std::string original = first + second;
    const std::string compressed = packed(first) + packed("") + packed(second, {});
    seekable_stream in(seekable_decompressor() | source_of(compressed));
    BOOST_TEST(in.tellg() == 0);

    std::mt19937 random(1);
    for (int step = 0; step < 300; ++step) {
        const std::size_t start = random() % original.size();
        const auto target = static_cast<std::streamoff>(start);
        if (step % 3 == 0) in.seekg(target);
        if (step % 3 == 1) in.seekg(target - in.tellg(), std::ios::cur);
        if (step % 3 == 2) in.seekg(target - std::ssize(original), std::ios::end);
        const std::size_t size = random() % (2 * block);
        const std::string expected = original.substr(start, size);
        BOOST_REQUIRE(next(in, size) == expected);
        BOOST_REQUIRE(in.tellg() == target + std::ssize(expected));
    }
}

BOOST_AUTO_TEST_CASE(positions_outside_behave_as_in_a_file) {
    const std::string compressed = packed("0123456789");
    seekable_stream in(seekable_decompressor() | source_of(compressed));
    BOOST_TEST(in.seekg(100).good());
    BOOST_TEST(next(in, 1).empty());
    BOOST_TEST(in.seekg(-11, std::ios::end).fail());
    in.clear();
    BOOST_TEST(in.seekg(std::numeric_limits<std::streamoff>::max(), std::ios::end).fail());
    in.clear();
    BOOST_TEST(next(in.seekg(-3, std::ios::end), 5) == "789");
}

BOOST_AUTO_TEST_CASE(a_failed_seek_never_skips_bytes) {
    const std::string compressed = packed("0123456789");
    seekable_stream in(seekable_decompressor() | source_of(compressed));
    BOOST_TEST(next(in, 2) == "01");
    BOOST_TEST(in.seekg(-5, std::ios::cur).fail());
    in.clear();
    BOOST_TEST(in.tellg() == -1);
    BOOST_CHECK(failure_of([&] { next(in, 1); }) == errc::bad_parameter);
    BOOST_TEST(next(in.seekg(2), 2) == "23");
}

BOOST_AUTO_TEST_CASE(it_seeks_in_a_string_stream_also_after_the_end) {
    const std::string original = prose(3 * block);
    const auto check = [&](auto& in) {
        std::istringstream compressed(packed(original));
        in.push(seekable_decompressor());
        in.push(compressed);
        BOOST_CHECK(rest_of(in.seekg(block + 1)) == original.substr(block + 1));
        BOOST_TEST(in.get() == EOF);
        in.clear();
        BOOST_TEST(in.tellg() == std::ssize(original));
        BOOST_CHECK(rest_of(in.seekg(0)) == original);
        in.reset();
    };
    seekable_stream seekable;
    io::filtering_istream plain;
    check(seekable);
    check(plain);
}

BOOST_AUTO_TEST_CASE(it_reads_only_what_it_needs) {
    const std::string original = to_string(noise(300 * block));
    const std::string compressed = packed(original);
    std::size_t budget = plenty;
    auto device = io::compose(seekable_decompressor(), metered_source{{}, compressed, &budget});
    std::string part(2 * block, '\0');
    io::seek(device, 200 * block + 10, std::ios::beg);
    part.resize(static_cast<std::size_t>(io::read(device, part.data(), std::ssize(part))));
    BOOST_CHECK(part == original.substr(200 * block + 10, 2 * block));
    BOOST_TEST(plenty - budget < compressed.size() / 20);
}

BOOST_AUTO_TEST_CASE(pop_and_push_open_the_new_device) {
    const std::string first = packed("first");
    const std::string embedded = "junk" + packed("second") + "junk";
    seekable_stream in(seekable_decompressor() | source_of(first));
    BOOST_TEST(next(in, 3) == "fir");
    in.pop();
    in.push(io::restrict(source_of(embedded), 4, std::ssize(embedded) - 8));
    BOOST_TEST(rest_of(in) == "second");
}

BOOST_AUTO_TEST_CASE(damage_spoils_only_its_own_block) {
    const std::string original = prose(5 * block);
    std::string damaged = packed(original);
    damaged[damaged.size() / 2] ^= 1;
    seekable_stream in(seekable_decompressor() | source_of(damaged));
    BOOST_CHECK(next(in, 2 * block) == original.substr(0, 2 * block));
    BOOST_CHECK(failure_of([&] { next(in, 1); }) == errc::corrupt);
    BOOST_CHECK(rest_of(in.seekg(3 * block)) == original.substr(3 * block));
}

BOOST_AUTO_TEST_CASE(its_source_fails_after_any_number_of_bytes) {
    const std::string original = std::string(2 * block, 'x') + prose(300);
    const std::string compressed = packed(original);
    const auto read_with = [&](std::size_t& budget, fault kind) {
        seekable_stream in(seekable_decompressor() | metered_source{{}, compressed, &budget, kind});
        return rest_of(in);
    };
    std::size_t left = plenty;
    BOOST_CHECK(read_with(left, fault::throws) == original);
    // Boost reads ahead, so the last bytes of the budget are not all needed. Those of the frame are.
    for (std::size_t limit = 0; limit < compressed.size(); ++limit) {
        BOOST_REQUIRE_THROW(read_with(left = limit, fault::throws), device_failure);
        BOOST_REQUIRE(failure_of([&] { read_with(left = limit, fault::ends); }) == errc::truncated);
    }
    BOOST_CHECK(failure_of([&] { read_with(left = 0, fault::stalls); }) == errc::io);
}

BOOST_AUTO_TEST_CASE(the_plain_filters_tell_their_position) {
    const std::string original = prose(3 * block);
    std::string compressed;
    io::filtering_ostream out(compressor(small_blocks) | io::back_inserter(compressed));
    out << original.substr(0, 100);
    BOOST_TEST(out.tellp() == 100);
    BOOST_TEST(out.seekp(0).fail());
    out.clear();
    out << original.substr(100);
    BOOST_TEST(out.tellp() == std::ssize(original));
    out.reset();
    BOOST_CHECK(compressed == packed(original));

    io::filtering_istream in(decompressor() | source_of(compressed));
    BOOST_TEST(in.tellg() == 0);
    BOOST_TEST(in.ignore(block + 1).tellg() == std::streamoff{block + 1});
    BOOST_CHECK(rest_of(in) == original.substr(block + 1));
    BOOST_TEST(in.get() == EOF);
    in.clear();
    BOOST_TEST(in.tellg() == std::ssize(original));
    BOOST_CHECK(in.get() == EOF && !in.bad());
}

BOOST_AUTO_TEST_CASE(the_plain_decompressor_refuses_to_seek_and_skips_nothing) {
    const std::string compressed = packed(prose(3 * block));
    io::filtering_istream in(decompressor() | source_of(compressed));
    BOOST_TEST(in.seekg(0, std::ios::end).fail());
    in.clear();
    BOOST_CHECK(next(in, 10) == prose(3 * block).substr(0, 10));
    BOOST_TEST(in.seekg(0).bad());
    in.clear();
    BOOST_CHECK(failure_of([&] { next(in, 1); }) == errc::bad_parameter);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
