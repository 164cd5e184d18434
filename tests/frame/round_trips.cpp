// Whatever goes in comes back, as the same compressed bytes by every route.
#include "frame/drivers.hpp"
#include "support/guarded_buffer.hpp"

#include <boost/test/unit_test.hpp>

#include <array>

namespace hufflow::test {
namespace {

constexpr std::array element_sizes{0U, 1U, 2U, 4U, 8U};

params random_params(std::size_t block_size, std::mt19937_64& random) {
    // The optimal parse would take most of this program's time, so large blocks meet it in one test alone.
    const unsigned top_level = block_size > default_block_size ? 7 : max_level;
    return {.level = min_level + static_cast<int>(random() % top_level),
            .block_size = block_size,
            .element_size = random() % 2 == 0 ? 0 : element_sizes[random() % element_sizes.size()]};
}

/// On every kernel, by one-shot calls between guard pages and by streams that are cut at random.
void check_round_trip(std::size_t size, const params& settings, std::mt19937_64& random) {
    BOOST_TEST_INFO_SCOPE(size << " bytes, level " << settings.level << ", blocks of " << settings.block_size
                               << ", elements of " << settings.element_size);
    const bytes original = random_sample(size, random);
    const bytes frame = compress(original, settings);
    const auto edge = random() % 4 == 0 ? guarded_buffer::edge::start : guarded_buffer::edge::end;
    const guarded_buffer in(original, edge);
    const guarded_buffer packed(random() % 2 == 0 ? frame.size() : compress_bound(size, settings), edge);
    const guarded_buffer exact(frame, edge);
    const guarded_buffer restored(size, edge);
    for_each_kernel([&] {
        BOOST_TEST_INFO_SCOPE(kernel_name());
        std::ranges::fill(packed, std::byte{0xA5});
        std::ranges::fill(restored, std::byte{0xA5});
        BOOST_REQUIRE_EQUAL(compress(in, packed.span(), settings), frame.size());
        BOOST_REQUIRE(starts_with(packed, frame));
        BOOST_REQUIRE_EQUAL(decompress(exact, restored.span()), size);
        BOOST_REQUIRE(starts_with(restored, original));

        const std::size_t max_cut = 1 + size / 1000 + ((2 * size) >> random() % 10);
        encoder packer(settings);
        decoder unpacker;
        BOOST_REQUIRE(encode_in_cuts(packer, original, max_cut, random()) == frame);
        BOOST_REQUIRE_EQUAL(decode_in_cuts(unpacker, frame, max_cut, random()), outcome{original});
    });
    BOOST_REQUIRE_EQUAL(decompressed_size(exact), size);
    BOOST_REQUIRE(decompress(exact) == original);
    BOOST_REQUIRE_EQUAL(read_by_seeking(exact), outcome{original});
}

void check_around(std::size_t boundary, std::size_t block_size, std::mt19937_64& random) {
    for (const std::size_t size : {boundary - 1, boundary, boundary + 1}) {
        check_round_trip(size, random_params(block_size, random), random);
    }
}

struct seeded {
    std::mt19937_64 random{2};
};

constexpr fault misuse{errc::bad_parameter};
constexpr fault too_small{errc::output_too_small};

/// `input` is valid for the codec. Each misuse is refused, and remembered until reset().
template <class Codec>
void check_calls_out_of_order(const bytes& input, const bytes& expected) {
    const std::function<void(Codec&)> misuses[] = {
        [](Codec& codec) { codec.commit(1); },
        [](Codec& codec) { codec.commit(codec.prepare().size() + 1); },
        [](Codec& codec) { codec.consume(1); },
        [&](Codec& codec) { codec.prepare(), codec.write(input), codec.commit(1); },
        [](Codec& codec) { codec.prepare(), codec.finish(), codec.commit(1); },
        [&](Codec& codec) { codec.finish(), codec.write(input); },
        [](Codec& codec) { codec.finish(), codec.prepare(); },
    };
    Codec codec;
    for (const auto& action : misuses) {
        codec.reset();
        BOOST_TEST(fault_of([&] { action(codec); }) == misuse);
        BOOST_TEST(fault_of([&] { codec.output(); }) == misuse);
        BOOST_TEST(fault_of([&] { codec.finish(); }) == misuse);

        codec.reset();
        bytes out;
        for (byte_view rest = input; !rest.empty(); drain(codec, out)) rest = rest.subspan(codec.write(rest));
        Codec moved = std::move(codec);
        moved.finish();
        drain(moved, out);
        BOOST_CHECK(out == expected);
        codec = std::move(moved);
    }
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(round_trips, seeded)

BOOST_AUTO_TEST_CASE(every_short_size) {
    for (std::size_t size = 0; size <= 300; ++size) {
        check_round_trip(size, random_params(default_block_size, random), random);
    }
}

BOOST_AUTO_TEST_CASE(sizes_around_every_row_of_a_small_block) {
    for (std::size_t size = 384; size <= 2 * small_block; size += 128)
        check_around(size, small_block, random);
}

// Sections, and the steps in the number of lanes, fall on multiples of 1 KiB.
BOOST_AUTO_TEST_CASE(sizes_around_sections, *boost::unit_test::label("slow")) {
    for (std::size_t kib = 1; kib <= 128; kib += kib < 16 ? 1 : 16) {
        check_around(kib << 10, default_block_size, random);
    }
}

BOOST_AUTO_TEST_CASE(sizes_around_every_block_size, *boost::unit_test::label("slow")) {
    for (std::size_t size = min_block_size; size <= max_block_size; size *= 2) {
        check_around(size, size, random);
        if (size <= default_block_size) check_around(3 * size, size, random);
    }
}

BOOST_AUTO_TEST_CASE(the_largest_block_at_the_highest_level, *boost::unit_test::label("slow")) {
    const bytes original = joined({echoes(1 << 19), noise(max_block_size - (1 << 20)), echoes(1 << 19)});
    const bytes frame = compress(original, {.level = max_level, .block_size = max_block_size});
    BOOST_TEST(frame.size() < max_block_size - (3 << 18));
    BOOST_CHECK(decompress(frame) == original);
}

BOOST_AUTO_TEST_CASE(every_level_with_every_element_size, *boost::unit_test::label("slow")) {
    for (int level = min_level; level <= max_level; ++level) {
        for (const unsigned element_size : element_sizes) {
            for (const std::size_t block_size : {small_block, 16 * small_block}) {
                check_round_trip(block_size + random() % block_size, {level, block_size, element_size},
                                 random);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(one_byte_at_a_time) {
    const bytes original = joined({text(small_block), noise(small_block), bytes(100)});
    const bytes frame = compress(original, {.block_size = small_block});
    encoder packer({.block_size = small_block});
    decoder unpacker;
    BOOST_CHECK(encode_in_cuts(packer, original, 1) == frame);
    BOOST_TEST(decode_in_cuts(unpacker, frame, 1) == outcome{original});
}

BOOST_AUTO_TEST_CASE(a_reused_object_forgets_what_it_was_given) {
    const params settings{.level = max_level, .block_size = 4 * small_block};
    encoder packer(settings);
    decoder unpacker;
    for (int round = 0; round < 60; ++round) {
        const bytes original = random_sample(random() % 50000, random);
        bytes frame(compress_bound(original.size(), settings));
        frame.resize(encoder(settings).compress(original, frame));
        bytes out(std::max(frame.size(), original.size()));

        packer.reset();
        packer.write(byte_view(original).first(original.size() / 2));
        BOOST_REQUIRE_EQUAL(packer.compress(original, out), frame.size());
        BOOST_REQUIRE(starts_with(out, frame));
        BOOST_REQUIRE(encode_in_cuts(packer, original, 9999) == frame);

        unpacker.reset();
        unpacker.write(byte_view(frame).first(frame.size() / 2));
        BOOST_REQUIRE_EQUAL(unpacker.decompress(frame, out), original.size());
        BOOST_REQUIRE(starts_with(out, original));
        BOOST_REQUIRE_EQUAL(decode_in_cuts(unpacker, frame, 9999), outcome{original});
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(calls)

BOOST_AUTO_TEST_CASE(a_flushed_message_arrives_without_a_byte_more) {
    encoder packer({.block_size = small_block});
    decoder unpacker;
    for (const bytes& message :
         {noise(small_block), text(1), text(700), noise(small_block + 1), text(2 * small_block + 5)}) {
        bytes sent;
        for (byte_view rest = message; !rest.empty(); drain(packer, sent))
            rest = rest.subspan(packer.write(rest));
        BOOST_TEST(packer.holds_data() == (message.size() % small_block != 0));
        packer.flush();
        drain(packer, sent);
        BOOST_TEST(!packer.holds_data());
        packer.flush();
        BOOST_TEST(packer.output().empty());

        bytes received;
        for (byte_view rest = sent; !rest.empty(); drain(unpacker, received)) {
            const auto space = unpacker.prepare();
            BOOST_REQUIRE_LE(space.size(), rest.size());
            std::ranges::copy(rest.first(space.size()), space.begin());
            unpacker.commit(space.size());
            rest = rest.subspan(space.size());
        }
        BOOST_CHECK(received == message);
    }
}

BOOST_AUTO_TEST_CASE(out_of_order) {
    const bytes original = text(500);
    check_calls_out_of_order<encoder>(original, compress(original));
    check_calls_out_of_order<decoder>(compress(original), original);
}

BOOST_AUTO_TEST_CASE(settings_out_of_range) {
    const params all[] = {{.level = min_level - 1},
                          {.level = max_level + 1},
                          {.block_size = 0},
                          {.block_size = min_block_size / 2},
                          {.block_size = 3 * min_block_size},
                          {.block_size = 2 * max_block_size},
                          {.element_size = 5},
                          {.element_size = 16},
                          {.threads = max_threads + 1}};
    const bytes frame = compress({});
    bytes out(100);
    for (const params& settings : all) {
        BOOST_TEST(compress({}, out) == frame.size());  // leaves scratch memory for the next call to adopt
        BOOST_TEST(fault_of([&] { compress({}, out, settings); }) == misuse);
        BOOST_TEST(fault_of([&] { compress({}, settings); }) == misuse);
        BOOST_TEST(fault_of([&] { compress_bound(1, settings); }) == misuse);
        BOOST_TEST(fault_of([&] { encoder{settings}; }) == misuse);
    }
    BOOST_TEST(fault_of([&] { decompress(frame, {.threads = max_threads + 1}); }) == misuse);
    BOOST_TEST(fault_of([] { decoder({.threads = max_threads + 1}); }) == misuse);
    BOOST_TEST(fault_of([] { compress_bound(SIZE_MAX - 100); }) == misuse);
    BOOST_TEST(fault_of([] { seekable_reader(nullptr, 24); }) == misuse);
}

BOOST_AUTO_TEST_CASE(every_buffer_that_is_too_small_is_refused_and_not_overrun,
                     *boost::unit_test::label("slow")) {
    const bytes original = joined({bytes(small_block), text(small_block), noise(200)});
    const params settings{.block_size = small_block};
    const bytes frame = compress(original, settings);
    const guarded_buffer out(original.size());
    for (std::size_t size = 0; size < frame.size(); ++size) {
        BOOST_REQUIRE_EQUAL(fault_of([&] { compress(original, out.span().last(size), settings); }),
                            too_small);
    }
    for (std::size_t size = 0; size < original.size(); ++size) {
        BOOST_REQUIRE_EQUAL(fault_of([&] { decompress(frame, out.span().last(size)); }), too_small);
    }
    BOOST_TEST(fault_of([&] { compress({}, out.span().last(2 * header_size - 1)); }) == too_small);
}

BOOST_AUTO_TEST_CASE(the_output_limit_counts_all_frames) {
    const bytes part = text(small_block + 10);
    const bytes frame = compress(part, {.block_size = small_block});
    const bytes input = joined({frame, frame});
    const bytes original = joined({part, part});
    bytes out(original.size());

    const decompress_params one_short{.max_output_size = original.size() - 1};
    BOOST_TEST(fault_of([&] { decompress(input, one_short); }) == too_small);
    BOOST_TEST(fault_of([&] { decompress(input, out, one_short); }) == too_small);
    BOOST_TEST(decode(input, one_short) == (outcome{{original.begin(), original.end() - 10}, too_small}));

    const decompress_params enough{.max_output_size = original.size()};
    BOOST_CHECK(decompress(input, enough) == original);
    BOOST_TEST(decompress(input, out, enough) == original.size());
    BOOST_TEST(decode(input, enough) == outcome{original});

    BOOST_TEST(decompress(compress({}), {.max_output_size = 0}).empty());
    BOOST_TEST(decompress(input, out) == original.size());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
