// A decoder restores blocks straight into room that its caller offers.
#include "frame/drivers.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

struct delivery {
    outcome result;
    std::size_t blocks_in_room = 0;
};

delivery decode_with(std::span<std::byte> room, byte_view in, bool commits, unsigned threads = 1) {
    delivery got;
    decoder codec({.threads = threads});
    got.result.failure = fault_of([&] {
        for (; !in.empty(); drain(codec, got.result.output)) {
            in = in.subspan(commits ? commit_prefix(codec, in, room) : codec.write(in, room));
            if (codec.output().data() == room.data()) ++got.blocks_in_room;
        }
        codec.finish();
        drain(codec, got.result.output);
    });
    return got;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(offered_room)

BOOST_AUTO_TEST_CASE(it_takes_the_blocks_that_fit_and_only_with_one_thread) {
    const outcome whole{text(3 * small_block + 500)};
    const bytes frame = compress(whole.output, {.block_size = small_block});
    for (const bool commits : {false, true}) {
        const auto blocks_in = [&](std::size_t size, unsigned threads) {
            bytes room(size);
            const delivery got = decode_with(room, frame, commits, threads);
            BOOST_TEST(got.result == whole);
            return got.blocks_in_room;
        };
        BOOST_TEST(blocks_in(small_block, 1) == 4U);
        BOOST_TEST(blocks_in(small_block - 1, 1) == 1U);
        BOOST_TEST(blocks_in(499, 1) == 0U);
        BOOST_TEST(blocks_in(small_block, 2) == 0U);
    }
}

BOOST_AUTO_TEST_CASE(a_later_call_leaves_it_alone) {
    const bytes original = text(2 * small_block);
    const bytes frame = compress(original, {.block_size = small_block});
    bytes room(small_block);
    bytes restored;
    decoder codec;
    byte_view rest = byte_view(frame).subspan(codec.write(frame, room));
    for (drain(codec, restored); !rest.empty(); drain(codec, restored))
        rest = rest.subspan(codec.write(rest));
    BOOST_CHECK(restored == original);
    BOOST_CHECK(starts_with(original, room));
}

BOOST_AUTO_TEST_CASE(a_damaged_block_leaves_only_zeros_in_it) {
    for (const bytes& original : {text(small_block), noise(small_block), walk(small_block, 2)}) {
        bytes frame = compress(original);
        frame[frame.size() / 2] ^= std::byte{1};
        for (const bool commits : {false, true}) {
            bytes room(small_block);
            const outcome result = decode_with(room, frame, commits).result;
            BOOST_CHECK(result.failure.reason == errc::corrupt);
            BOOST_TEST(result.output.empty());
            BOOST_CHECK(room == bytes(small_block));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
