// What docs/format.md promises of frames: their bytes, their cost and their errors.
#include "frame/drivers.hpp"

#include <boost/test/unit_test.hpp>

#include <sstream>

namespace hufflow::test {
namespace {

bytes from_hex(const char* digits) {
    std::istringstream in(digits);
    bytes result;
    for (unsigned value = 0; in >> std::hex >> value;) append_integer(result, value, 1);
    return result;
}

/// The first fault is the same to every reader.
void check_refused(const bytes& input, const fault& expected) {
    decoder codec;
    bytes out(2 * small_block);
    BOOST_TEST(decode(input).failure == expected);
    BOOST_TEST(decode_in_cuts(codec, input, 1).failure == expected);
    BOOST_TEST(fault_of([&] { decompress(input, out); }) == expected);
    BOOST_TEST(fault_of([&] { decompress(input); }) == expected);
    BOOST_TEST(fault_of([&] { decompressed_size(input); }) == expected);
    BOOST_TEST(read_by_seeking(input).failure == expected);
}

frame_builder small_frame() {
    return frame_builder({.block_size_log = 12});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(format)

BOOST_AUTO_TEST_CASE(the_example_with_two_blocks) {
    const bytes frame = from_hex(
        "8F 48 46 4C  01  12  9A 6E EA D7  11 26 "
        "A1 F5  6F 60 8B BE  01 00 80 00 00 20  68 69 "
        "CC B9  A8 BB FF 62  00 00 40 00 00 20  21 "
        "32 76  A8 BB FF 62  3B FE 4C 03 00 60  03 27 02  02 0E 6F 60 8B BE  4C 03 00 60");
    BOOST_CHECK(compress_flushing(to_bytes("hi!"), 2) == frame);
    BOOST_CHECK(decompress(frame) == to_bytes("hi!"));
}

BOOST_AUTO_TEST_CASE(the_examples_of_short_data) {
    const bytes frame = from_hex(
        "8F 48 46 4C  01  12  01 36 1F 45  FA 12  4A AE  01 36 1F 45  0F 8F C2 00 00 80  00 0C 00 "
        "59 4D BC 54  23 30  CE 41 A0 B3 50 1A E0 31 B0 07 AB 52 00 "
        "2F F4 56 DF  17 14  C5 EF 75 3A 6C 00  2F F4 56 DF  00 00 "
        "3B B3  2F F4 56 DF  16 10 ED 01 00 60  1E 40 01  ED 01 00 60");
    BOOST_CHECK(decompress(frame) == to_bytes("to be or not to be; not to be!"));
    BOOST_CHECK(compress_message(to_bytes("hi")) == from_hex("08 00  68 69  9A 6E EA D7"));
    const dictionary shared(to_bytes("to be or not to be"));
    BOOST_CHECK(decompress_message(from_hex("2A 00 01  C4 EA 74 88  09 D2 64 DD"), shared) ==
                to_bytes("not to be!"));
}

BOOST_AUTO_TEST_CASE(the_example_with_no_content) {
    const bytes frame =
        from_hex("8F 48 46 4C  01  12  00 00 00 00  F7 76  0F 0F  00 00 00 00  00 00 00 00 00 60");
    BOOST_CHECK(compress({}) == frame);
    BOOST_TEST(decode(frame) == outcome{});
}

BOOST_AUTO_TEST_CASE(the_index_thins_out_as_specified) {
    for (const std::size_t blocks : {1U, 2U, 4096U, 4097U, 4098U, 8193U, 8194U, 8195U, 16389U}) {
        BOOST_TEST_INFO_SCOPE(blocks << " blocks");
        const bytes original = noise(blocks);
        frame_builder builder = small_frame();
        for (const std::byte& byte : original) builder.stored({&byte, 1});
        const bytes frame = builder.finish();
        BOOST_CHECK(compress_flushing(original, 1, {.block_size = small_block}) == frame);
        BOOST_TEST(decode(frame) == outcome{original});
        BOOST_TEST(read_by_seeking(frame) == outcome{original});
    }
}

BOOST_AUTO_TEST_CASE(a_flushed_message_costs_at_most_12_bytes) {
    for (const std::size_t size : {1U, 2U, 30U, 100U, 1000U, 70000U}) {
        for (const bytes& messages : {noise(3 * size), text(3 * size)}) {
            const bytes frame = compress_flushing(messages, size);
            const auto records = records_of(frame);
            BOOST_REQUIRE_EQUAL(records.size(), 4U);
            for (std::size_t i = 0; i < 3; ++i) BOOST_TEST(records[i].whole.size() <= size + 12);
        }
    }
}

BOOST_AUTO_TEST_CASE(incompressible_input_grows_as_little_as_promised) {
    const auto promise = [](std::size_t size) { return size + size / 10000 + 48; };
    const bytes data = noise(4 * default_block_size + 1);
    for (std::size_t step = 1; step < data.size(); step *= 2) {
        for (const std::size_t size : {step - 1, step, step + 1}) {
            const std::size_t actual = compress(byte_view(data).first(size)).size();
            BOOST_TEST(actual <= compress_bound(size));
            BOOST_TEST(compress_bound(size) <= promise(size));
        }
    }
    // The worst sizes are those that just start a block.
    constexpr std::size_t most_blocks = SIZE_MAX / 64 / default_block_size;
    for (std::size_t blocks = 1; blocks < most_blocks; blocks += 1 + blocks / 1000) {
        const std::size_t size = blocks * default_block_size + 1;
        BOOST_REQUIRE_LE(compress_bound(size), promise(size));
    }
}

BOOST_AUTO_TEST_CASE(the_bound_holds_where_the_index_thins_out) {
    const params settings{.level = min_level, .block_size = small_block};
    const bytes data = noise(4097 * small_block + 1);
    bytes out(compress_bound(data.size(), settings));
    for (const std::size_t size : {data.size() - 1, data.size()}) {
        BOOST_TEST(compress(byte_view(data).first(size), out, settings) <= compress_bound(size, settings));
    }
}

BOOST_AUTO_TEST_CASE(the_bound_for_a_size_serves_every_smaller_one) {
    for (std::size_t size = 0; size < 40000 * small_block; size += small_block) {
        BOOST_REQUIRE_LT(compress_bound(size, {.block_size = small_block}),
                         compress_bound(size + 1, {.block_size = small_block}));
    }
}

BOOST_AUTO_TEST_CASE(the_totals_outlast_an_error) {
    const bytes frame = compress(text(3 * small_block), {.block_size = small_block});
    bytes out(3 * small_block);
    decoder codec;
    BOOST_CHECK_THROW(codec.decompress(byte_view(frame).first(frame.size() - 1), out), error);
    BOOST_TEST(codec.contents().original_size == out.size());
    BOOST_TEST(codec.contents().frames == 0U);
}

BOOST_AUTO_TEST_CASE(frames_concatenate_with_any_padding) {
    const bytes first = text(3 * small_block);
    const bytes second = walk(999, 2);
    for (const std::size_t zeros : {0U, 1U, 11U, 12U, 13U, 512U, 10240U}) {
        const bytes padding(zeros);
        const bytes input = joined({compress(first, {.block_size = small_block}), padding, compress({}),
                                    padding, compress(second), padding});
        const outcome expected{joined({first, second})};
        BOOST_CHECK(decompress(input) == expected.output);
        BOOST_TEST(read_by_seeking(input) == expected);
        decoder codec;
        for (const std::size_t max_cut : {1U, 20U, 5000U})
            BOOST_TEST(decode_in_cuts(codec, input, max_cut) == expected);
        const seekable_reader reader(input);
        for (const summary& totals : {codec.contents(), reader.contents()}) {
            BOOST_TEST(totals.compressed_size == input.size());
            BOOST_TEST(totals.original_size == expected.output.size());
            BOOST_TEST(totals.frames == 3U);
            BOOST_TEST(totals.blocks == 4U);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_payload_may_be_longer_than_its_block) {
    const bytes original = to_bytes("x");
    const bytes frame = small_frame().coded(from_hex("00 00 01 78"), original).finish();
    BOOST_TEST(decode(frame) == outcome{original});
    BOOST_TEST(read_by_seeking(frame) == outcome{original});
}

BOOST_AUTO_TEST_CASE(foreign_data) {
    const bytes frame = compress(text(100));
    check_refused({}, {errc::truncated, 0});
    check_refused(to_bytes("x"), {errc::not_hufflow, 0});
    check_refused(to_bytes("\x8FHFx"), {errc::not_hufflow, 0});
    check_refused(text(1000), {errc::not_hufflow, 0});
    check_refused(bytes(1000), {errc::not_hufflow, 0});
    check_refused(joined({bytes(1), frame}), {errc::not_hufflow, 0});
    check_refused(joined({frame, to_bytes("x")}), {errc::corrupt, frame.size()});
    check_refused(joined({frame, bytes(30), text(30), frame}), {errc::corrupt, frame.size() + 30});
    check_refused(joined({frame, bytes(30), to_bytes("\x8FH")}), {errc::truncated, frame.size() + 32});
}

BOOST_AUTO_TEST_CASE(what_a_later_release_might_write_is_unsupported) {
    const bytes data = text(10);
    for (const bytes& before : {bytes(), compress(data)}) {
        const auto check = [&](frame_builder builder, std::size_t offset) {
            check_refused(joined({before, builder.stored(data).finish()}),
                          {errc::unsupported, before.size() + offset});
        };
        for (const unsigned version : {0U, 2U, 255U}) check(frame_builder({.version = version}), 4);
        for (const unsigned flags : {3U, 4U, 6U}) check(frame_builder({.flags = flags}), 5);
        for (const unsigned log : {0U, 11U, 23U, 31U}) check(frame_builder({.block_size_log = log}), 5);
        for (const unsigned kind : {5U, 6U, 7U}) check(small_frame().block(kind, data, data), header_size);
    }
}

BOOST_AUTO_TEST_CASE(impossible_records_are_corrupt) {
    const bytes data = text(10);
    const bytes too_long = text(small_block + 1);
    for (frame_builder builder :
         {small_frame().block(0, data, data), small_frame().block(frame_builder::end_kind, data, data),
          small_frame().block(frame_builder::stored_kind, data, text(9)),
          small_frame().block(frame_builder::stored_kind, data, text(11)), small_frame().stored(too_long),
          small_frame().coded({}, data), small_frame().coded(too_long, data),
          small_frame().coded(data, too_long)}) {
        check_refused(builder.finish(), {errc::corrupt, header_size});
    }
}

BOOST_AUTO_TEST_CASE(an_error_is_one_line_that_says_what_and_where) {
    const auto is_as_documented = [](const std::ios_base::failure& failure) {
        return failure.code() == errc::truncated &&
               failure.what() == std::string("truncated data at byte 2: the input ends inside a frame");
    };
    BOOST_CHECK_EXCEPTION(decompress(to_bytes("\x8FH")), std::ios_base::failure, is_as_documented);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
