// The ways to construct a filter or a codec, and to give it settings.
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/copy.hpp>
#include <boost/test/unit_test.hpp>

#include <array>

#include "fixtures.hpp"

namespace hufflow::test {
namespace {

template <class Filter>
std::string copied_through(const Filter& filter, const std::string& data) {
    std::string result;
    io::copy(source_of(data), io::compose(filter, io::back_inserter(result)));
    return result;
}

template <class Object>
Object from_braces() {
    return {};
}

enum zlib_style_level : std::uint8_t { thorough = 6 };

}  // namespace

BOOST_AUTO_TEST_SUITE(settings)

BOOST_AUTO_TEST_CASE(a_level_may_be_any_integer_or_an_enum) {
    const std::string original = to_string(patchwork(50'000));
    BOOST_CHECK(copied_through(compressor(thorough), original) ==
                packed(original, {.level = 6, .block_size = 1 << 20}));
    BOOST_CHECK(copied_through(compressor(char{6}), original) ==
                packed(original, {.level = 6, .block_size = 1 << 20}));
}

BOOST_AUTO_TEST_CASE(empty_braces_mean_the_defaults) {
    const bytes data = patchwork(50'000);
    const bytes frame = compress(data);
    BOOST_CHECK(compress(data, {}) == frame && decompress(frame, {}) == data);
    BOOST_CHECK(from_braces<encoder>().compress(data) == frame && encoder({}).compress(data) == frame);
    bytes out(data.size());
    BOOST_TEST(from_braces<decoder>().decompress(frame, out) == decoder({}).decompress(frame, out));

    const std::array<compressor, 2> packers{};
    const std::array<decompressor, 2> unpackers{};
    for (const compressor& pack : {packers[1], from_braces<compressor>(), compressor({})}) {
        BOOST_CHECK(copied_through(pack, to_string(data)) == to_string(frame));
    }
    for (const decompressor& unpack : {unpackers[1], from_braces<decompressor>(), decompressor({})}) {
        BOOST_CHECK(copied_through(unpack, to_string(frame)) == to_string(data));
    }
}

BOOST_AUTO_TEST_CASE(later_settings_mean_the_same_in_a_filter_and_a_one_shot_call) {
    const std::string original = prose(9000) + prose(9000) + prose(9000);
    for (const auto& [option, value] : {std::pair{encoder_option::huffman_only, 1U},
                                        {encoder_option::no_lines, 1U},
                                        {encoder_option::record_size, 12U},
                                        {encoder_option::row_size, 1200U}}) {
        encoder codec({.level = 6, .block_size = 1 << 20});
        codec.set(option, value);
        const std::string expected = to_string(codec.compress(to_bytes(original)));
        BOOST_CHECK(unpacked(expected) == original);
        if (option == encoder_option::huffman_only) {
            BOOST_TEST(expected.size() > packed(original, {.level = 6}).size());
        }
        BOOST_CHECK(copied_through(compressor(6).set(option, value), original) == expected);
    }
}

BOOST_AUTO_TEST_CASE(every_filter_takes_a_dictionary) {
    const std::string original = prose(3000);
    const dictionary shared(to_bytes(original));
    const std::string frame = copied_through(compressor().set_dictionary(shared), original);
    BOOST_TEST(frame.size() < 100U);
    BOOST_CHECK(copied_through(decompressor().set_dictionary(shared), frame) == original);
    BOOST_CHECK(failure_of([&] { copied_through(decompressor(), frame); }) == errc::wrong_dictionary);

    io::filtering_stream<io::input_seekable> in;
    in.push(seekable_decompressor().set_dictionary(shared));
    in.push(source_of(frame));
    in.seekg(2000);
    BOOST_CHECK(rest_of(in) == original.substr(2000));
}

BOOST_AUTO_TEST_CASE(a_decompressor_has_settings_too) {
    const auto limited = decompressor().set(decoder_option::max_output_size, 4);
    BOOST_CHECK(copied_through(limited, packed("four")) == "four");
    BOOST_CHECK(failure_of([&] { copied_through(limited, packed("five!")); }) == errc::output_too_small);
}

BOOST_AUTO_TEST_CASE(a_refused_setting_is_not_kept) {
    compressor pack(small_blocks);
    BOOST_CHECK(failure_of([&] { pack.set(encoder_option::huffman_only, 2); }) == errc::bad_parameter);
    BOOST_CHECK(failure_of([&] { pack.set(encoder_option{99}, 0); }) == errc::bad_parameter);
    BOOST_CHECK(copied_through(pack, "data") == packed("data"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
