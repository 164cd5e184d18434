// The filters over the C interface, from a program that is compiled as C++14.
#include <hufflow/filter_cxx14.hpp>

#include <boost/core/lightweight_test.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/concepts.hpp>
#include <boost/iostreams/copy.hpp>
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filtering_stream.hpp>

#include <string>
#include <utility>

static_assert(__cplusplus == 201402L, "linking hufflow::c leaves the language as it is");

namespace {

namespace io = boost::iostreams;
using hufflow::cxx14::compressor;
using hufflow::cxx14::decompressor;

std::string numbered_lines(int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += "line " + std::to_string(i * 7919 % 100003) + '\n';
    return text;
}

std::string packed(const std::string& original) {
    std::string frame(hufflow_compress_bound(original.size(), nullptr), '\0');
    std::size_t size = 0;
    BOOST_TEST(hufflow_compress(original.data(), original.size(), &frame.front(), frame.size(), &size,
                                nullptr) == HUFFLOW_OK);
    return frame.substr(0, size);
}

template <class Filter>
std::string read_through(const Filter& filter, const std::string& data) {
    io::filtering_istream in(filter | io::array_source(data.data(), data.size()));
    std::string result;
    io::copy(in, io::back_inserter(result));
    return result;
}

template <class Filter>
std::string written_through(const Filter& filter, const std::string& data) {
    std::string result;
    io::filtering_ostream out(filter | io::back_inserter(result));
    out << data << std::flush;
    out.reset();
    return result;
}

template <class Operation>
hufflow_status status_of(const Operation& operation) {
    try {
        operation();
        return HUFFLOW_OK;
    } catch (const hufflow::cxx14::error& failure) {
        return failure.status();
    }
}

void both_directions_give_the_same_bytes(const std::string& original) {
    const std::string frame = packed(original);
    const compressor reused;
    BOOST_TEST(read_through(reused, original) == frame);
    BOOST_TEST(written_through(reused, original) == frame);
    BOOST_TEST(written_through(compressor(hufflow_default_params(), 7), original) == frame);

    const std::string padded_pair = frame + std::string(100, '\0') + frame;
    BOOST_TEST(read_through(decompressor(), padded_pair) == original + original);
    BOOST_TEST(written_through(decompressor(), padded_pair) == original + original);

    std::string composed;
    io::copy(io::array_source(original.data(), original.size()),
             io::compose(compressor(), io::back_inserter(composed)));
    BOOST_TEST(composed == frame);
}

void bad_data_is_an_error(const std::string& data, hufflow_status expected) {
    BOOST_TEST_EQ(status_of([&] { read_through(decompressor(), data); }), expected);
    BOOST_TEST_EQ(status_of([&] { written_through(decompressor(), data); }), expected);
}

void settings_reach_the_library(const std::string& original) {
    BOOST_TEST(written_through(compressor().set(HUFFLOW_HUFFMAN_ONLY, 1), original) != packed(original));
    hufflow_params wrong = hufflow_default_params();
    wrong.level = 10;
    BOOST_TEST_EQ(status_of([&] { return compressor(wrong); }), HUFFLOW_BAD_PARAMETER);
    const hufflow_decompress_params limited{1, 100};
    BOOST_TEST_EQ(status_of([&] { read_through(decompressor(limited), packed(original)); }),
                  HUFFLOW_OUTPUT_TOO_SMALL);
}

void an_abandoned_frame_is_cut(const std::string& original) {
    compressor filter;
    filter.abandon();
    bad_data_is_an_error(written_through(filter, original), HUFFLOW_TRUNCATED);
    BOOST_TEST(written_through(filter, original) == packed(original));
}

/// Throws once, and would take everything after that.
struct flaky_sink : io::sink {
    bool has_failed = false;

    std::streamsize write(const char* /*data*/, std::streamsize size) {
        if (!std::exchange(has_failed, true)) throw std::ios_base::failure("the device broke");
        return size;
    }
};

struct full_sink : io::sink {
    static std::streamsize write(const char* /*data*/, std::streamsize /*size*/) { return 0; }
};

template <class Sink>
void closing_reports_a_failed_sink(const std::string& original) {
    io::filtering_ostream out;
    out.push(compressor(hufflow_default_params(), 1000));
    out.push(Sink(), 0);
    for (std::size_t at = 0; at < original.size(); at += 900) {
        out.clear();
        out << original.substr(at, 900) << std::flush;
    }
    BOOST_TEST_THROWS(out.reset(), std::ios_base::failure);
}

}  // namespace

int main() try {
    const std::string original = numbered_lines(60'000);
    both_directions_give_the_same_bytes(original);
    both_directions_give_the_same_bytes("");

    std::string frame = packed(original);
    bad_data_is_an_error("", HUFFLOW_TRUNCATED);
    bad_data_is_an_error(frame.substr(0, frame.size() - 1), HUFFLOW_TRUNCATED);
    bad_data_is_an_error(original, HUFFLOW_NOT_HUFFLOW);
    frame[13] ^= 1;
    bad_data_is_an_error(frame, HUFFLOW_CORRUPT);

    settings_reach_the_library(original);
    an_abandoned_frame_is_cut(original);
    closing_reports_a_failed_sink<flaky_sink>(original);
    closing_reports_a_failed_sink<full_sink>(original);
    closing_reports_a_failed_sink<full_sink>("short");
    return boost::report_errors();
} catch (const std::exception& failure) {
    BOOST_ERROR(failure.what());
    return boost::report_errors();
}
