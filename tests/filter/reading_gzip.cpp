// What <hufflow/gzip.hpp> adds: a decompressor for both formats, and zlib's settings.
#include <hufflow/gzip.hpp>

#include <boost/iostreams/copy.hpp>
#include <boost/test/unit_test.hpp>

#include <sstream>

#include "fixtures.hpp"
#include "upgrade_examples.inc"

namespace hufflow::test {
namespace {

template <class Filter>
std::string written_through(const Filter& filter, std::string_view data, std::size_t step = 1 << 20) {
    std::string result;
    io::filtering_ostream out;
    out.push(filter, 0);
    out.push(io::back_inserter(result));
    for (; !data.empty(); data.remove_prefix(std::min(step, data.size()))) out << data.substr(0, step);
    out.reset();
    return result;
}

std::string read_through(const any_decompressor& filter, const std::string& data, std::streamsize step) {
    io::filtering_istream in;
    in.push(filter);
    in.push(limited_source{{}, data, fault::ends}, step);
    return rest_of(in);
}

std::string gzipped(const std::string& original, const io::gzip_params& settings = {}) {
    return written_through(io::gzip_compressor(settings), original);
}

void restores(const std::string& data, const std::string& original) {
    for (const unsigned threads : {1U, 2U}) {
        const any_decompressor filter({.threads = threads});
        for (const std::size_t step : sizes{1, 13, 1 << 20}) {
            BOOST_TEST(read_through(filter, data, static_cast<std::streamsize>(step)) == original);
            BOOST_TEST(written_through(filter, data, step) == original);
        }
    }
}

/// Both directions must agree.
std::optional<errc> fault_in(const std::string& data, const decompress_params& settings = {}) {
    const auto reading = failure_of([&] { read_through(any_decompressor(settings), data, 4096); });
    BOOST_TEST((failure_of([&] { written_through(any_decompressor(settings), data); }) == reading));
    return reading;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reading_gzip)

BOOST_AUTO_TEST_CASE(members_and_frames_follow_in_any_order) {
    const std::string a = prose(9000, 1);
    const std::string b = prose(9000, 2);
    const std::string padding(37, '\0');
    restores(gzipped(a), a);
    restores(packed(a), a);
    restores(gzipped(""), "");
    restores(gzipped(a) + gzipped("") + gzipped(b, {9, 8, 15, 8, 0, "name", "comment"}), a + b);
    restores(gzipped(a) + padding + gzipped(b) + padding, a + b);
    restores(gzipped(a) + packed(b) + packed(a) + padding + gzipped(b) + padding + packed(a) + padding,
             a + b + a + b + a);
}

BOOST_AUTO_TEST_CASE(output_may_end_with_the_buffer_or_far_exceed_it) {
    for (const std::size_t size : sizes{65535, 65536, 65537, 3 << 16}) {
        const std::string original(size, 'a');
        BOOST_TEST(written_through(any_decompressor(), gzipped(original), 1) == original);
        BOOST_TEST(read_through(any_decompressor(15), gzipped(original), 4096) == original);
    }
}

BOOST_AUTO_TEST_CASE(an_extra_field_may_be_empty) {
    std::string member = gzipped("text");
    member[3] = io::gzip::flags::extra;
    restores(member.insert(10, 2, '\0'), "text");
}

BOOST_AUTO_TEST_CASE(a_cut_is_an_error_except_between_members) {
    const std::string first = gzipped(prose(100));
    const std::string two = first + packed("middle");
    const std::string whole = two + gzipped(prose(100), {9, 8, 15, 8, 0, "name"});
    for (std::size_t size = 0; size < whole.size(); ++size) {
        const bool is_whole = size == first.size() || size == two.size();
        BOOST_TEST(
            (fault_in(whole.substr(0, size)) == (is_whole ? std::nullopt : std::optional(errc::truncated))),
            size);
    }
}

BOOST_AUTO_TEST_CASE(damage_is_an_error_down_to_the_stated_length) {
    const std::string whole = gzipped(prose(100));
    constexpr std::size_t header_size = 10;  // of which gzip checks the first four bytes only
    for (std::size_t at = 0; at < whole.size(); at = at == 3 ? header_size : at + 1) {
        std::string damaged = whole;
        damaged[at] = static_cast<char>(~damaged[at]);
        BOOST_TEST(fault_in(damaged).has_value(), at);
    }
    BOOST_TEST((fault_in(whole + "more") == errc::corrupt));
    BOOST_TEST((fault_in(whole + std::string(20, '\0') + "more") == errc::corrupt));
    BOOST_TEST((fault_in(packed("text") + "more") == errc::corrupt));
    BOOST_TEST((fault_in(std::string(1, '\0') + whole) == errc::not_hufflow));
    BOOST_TEST((fault_in("plain") == errc::not_hufflow));
}

BOOST_AUTO_TEST_CASE(an_offset_counts_from_the_start_of_the_input) {
    const std::string data =
        gzipped("one") + packed("two") + std::string(5, '\0') + packed("three").substr(0, 20);
    BOOST_CHECK_EXCEPTION(read_through(any_decompressor(), data, 7), error, [&](const error& failure) {
        return failure.what() ==
               "truncated data at byte " + std::to_string(data.size()) + ": the input ends inside a frame";
    });
}

BOOST_AUTO_TEST_CASE(the_limit_covers_both_formats_together) {
    const std::string data = packed(prose(100)) + gzipped(prose(100)) + packed(prose(100));
    BOOST_TEST(!fault_in(data, {.max_output_size = 300}));
    for (const std::uint64_t limit : {99U, 199U, 299U})
        BOOST_TEST((fault_in(data, {.max_output_size = limit}) == errc::output_too_small));
}

BOOST_AUTO_TEST_CASE(a_flushed_frame_is_read_without_asking_for_more) {
    const std::string sent = packed("old, ") + packed("new");
    io::filtering_istream in;
    in.push(any_decompressor());
    in.push(limited_source{{}, sent, fault::throws}, 1);
    std::string received;
    BOOST_CHECK_THROW(read_into(received, in), device_failure);
    BOOST_TEST(received == "old, new");
}

BOOST_AUTO_TEST_CASE(zlibs_levels_are_mapped_by_their_result) {
    const std::string original = to_string(echoes(100'000));
    for (int level = -1; level <= 9; ++level) {
        const std::string frame = written_through(compressor(io::gzip_params(level)), original);
        BOOST_TEST(frame.size() <= gzipped(original, level).size(), "level " << level);
        BOOST_TEST(written_through(compressor(io::zlib_params(level)), original) == frame);
    }
    BOOST_TEST(written_through(compressor(io::zlib::best_speed), original) == packed(original, {.level = 1}));

    io::zlib_params no_matches(io::zlib::best_speed);
    no_matches.strategy = io::zlib::huffman_only;
    BOOST_TEST(written_through(compressor(no_matches), original).size() > gzipped(original, 1).size());
    for (const int level : {-2, 10})
        BOOST_TEST((failure_of([&] { return compressor(io::gzip_params(level)); }) == errc::bad_parameter));
}

BOOST_AUTO_TEST_CASE(the_manuals_rolling_upgrade_works) {
    std::stringstream file;
    file << gzipped("before, ");
    io::filtering_ostream out;
    open_for_writing(out, file);
    out << "after, ";
    out.reset();
    file << gzipped("rolled back");

    io::filtering_istream in;
    open_for_reading(in, file);
    BOOST_TEST(rest_of(in) == "before, after, rolled back");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
