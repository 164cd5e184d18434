// Series of linked frames: what the encoder's option promises, and what readers make of a broken series.
#include "drivers.hpp"
#include "reference/reference.hpp"

#include <boost/test/unit_test.hpp>

#include <cstring>
#include <set>

namespace hufflow::test {
namespace {

encoder rsyncable_encoder(unsigned threads = 1, std::size_t block_size = small_block) {
    encoder codec({.block_size = block_size, .threads = threads});
    codec.set(encoder_option::rsyncable, 1);
    return codec;
}

std::vector<bytes> frames_in(byte_view all) {
    decoder codec;
    codec.set(decoder_option::stop_at_frame_end, 1);
    std::vector<bytes> frames;
    bytes ignored;
    for (std::size_t start = 0, at = 0; at < all.size(); drain(codec, ignored)) {
        at += codec.write(all.subspan(at));
        if (codec.contents().frames == frames.size()) continue;
        frames.emplace_back(all.data() + start, all.data() + at);
        start = at;
    }
    return frames;
}

bytes all_of(const std::vector<bytes>& frames) {
    bytes all;
    for (const bytes& frame : frames) append(all, frame);
    return all;
}

struct salvage {
    bytes output;
    recovery_summary totals;

    explicit salvage(byte_view damaged)
        : totals(recover(
              [&](std::uint64_t at, std::span<std::byte> to) {
                  std::memcpy(to.data(), damaged.data() + at, to.size());
              },
              damaged.size(), [&](byte_view part) { append(output, part); })) {}
};

void every_reader_refuses(byte_view data, errc reason) {
    BOOST_TEST((decode(data).failure.reason == reason));
    BOOST_TEST((read_by_seeking(data).failure.reason == reason));
    BOOST_TEST((fault_of([&] { decompressed_size(data); }).reason == reason));
    BOOST_TEST(salvage(data).totals.lost_ranges != 0);
    reference::decoded result;
    const auto expected = reason == errc::truncated ? reference::fault::truncated : reference::fault::corrupt;
    BOOST_CHECK_EXCEPTION(reference::decode(data, result), reference::failure,
                          [&](const reference::failure& failure) { return failure.kind == expected; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rsyncable)

BOOST_AUTO_TEST_CASE(the_bytes_depend_on_the_content_alone_and_every_reader_takes_them) {
    for (const std::size_t size : {0U, 1U, 2048U, 4095U, 4096U, 4097U, 60'000U}) {
        const bytes original = patchwork(size);
        const bytes packed = rsyncable_encoder().compress(original);
        for (const unsigned threads : {1U, 3U}) {
            encoder codec = rsyncable_encoder(threads);
            for (const std::size_t cut : {50U, 5000U, 100'000U})
                BOOST_TEST((encode_in_cuts(codec, original, cut) == packed));
            BOOST_TEST((codec.compress(original) == packed));
            BOOST_TEST((decompress(packed, {.threads = threads}) == original));
        }
        const bytes mixed = joined({packed, bytes(9), compress(original), packed, packed});
        const outcome expected{joined({original, original, original, original})};
        BOOST_TEST(decode(mixed) == expected);
        BOOST_TEST(read_by_seeking(mixed) == expected);
        const salvage sound(mixed);
        BOOST_TEST((sound.output == expected.output && !sound.totals.found_damage));
        reference::decoded result;
        reference::decode(mixed, result);
        BOOST_TEST((result.content == expected.output));
    }
}

BOOST_AUTO_TEST_CASE(an_insertion_changes_only_the_frames_nearby) {
    constexpr std::size_t block_size = 64 << 10;
    for (const bytes& original : {echoes(64 * block_size), weights(64 * block_size, 4)}) {
        encoder codec = rsyncable_encoder(1, block_size);
        const auto before = frames_in(codec.compress(original));
        const std::set<bytes> known(before.begin(), before.end());
        for (const std::size_t inserted : {100U, 30'000U}) {
            const byte_view old(original);
            const auto after =
                frames_in(codec.compress(joined({old.first(1000), noise(inserted), old.subspan(1000)})));
            const auto changed =
                std::ranges::count_if(after, [&](const bytes& frame) { return !known.contains(frame); });
            BOOST_TEST((after.back() == before.back()));
            BOOST_TEST(changed <= (inserted == 100 ? 2 : 12));  // with the next, whose link changes
        }
    }
}

BOOST_AUTO_TEST_CASE(a_cut_anywhere_is_an_error) {
    const bytes packed = rsyncable_encoder().compress(bytes(4 * small_block, std::byte{1}));
    for (std::size_t size = 1; size < packed.size(); ++size) {
        BOOST_TEST_INFO_SCOPE(size);
        every_reader_refuses(byte_view(packed).first(size), errc::truncated);
    }
}

BOOST_AUTO_TEST_CASE(so_is_a_frame_that_is_missing_repeated_or_moved) {
    const auto frames = frames_in(rsyncable_encoder().compress(text(4 * small_block)));
    for (std::size_t i = 0; i + 1 < frames.size(); ++i) {
        BOOST_TEST_INFO_SCOPE(i);
        for (const bytes& stand_in :
             {bytes(), joined({frames[i], frames[i]}), joined({frames[i], compress(text(9))})}) {
            auto changed = frames;
            changed[i] = stand_in;
            every_reader_refuses(all_of(changed), errc::corrupt);
        }
        auto swapped = frames;
        std::swap(swapped[i], swapped[i == 0 ? 1 : 0]);
        every_reader_refuses(all_of(swapped), errc::corrupt);
    }
    every_reader_refuses(frames.back(), errc::corrupt);
    every_reader_refuses(joined({frames.front(), all_of(frames)}), errc::corrupt);
}

BOOST_AUTO_TEST_CASE(damage_costs_one_block_at_most) {
    const bytes original = text(4 * small_block);
    const auto frames = frames_in(rsyncable_encoder().compress(original));
    for (std::size_t i = 0; i + 1 < frames.size(); ++i) {
        for (const std::size_t at : {std::size_t{7}, std::size_t{500}, frames[i].size() - 6}) {
            auto changed = frames;
            changed[i][at] ^= std::byte{0x10};
            const salvage result(all_of(changed));
            BOOST_TEST_INFO_SCOPE("frame " << i << ", byte " << at);
            BOOST_TEST(result.totals.lost_ranges == (at == 500 ? 1U : 0U));
            BOOST_TEST(result.totals.lost_size <= small_block);
            BOOST_TEST(result.output.size() == original.size());
        }
    }
}

BOOST_AUTO_TEST_CASE(a_flush_reaches_a_reader_with_threads) {
    const bytes original = text(40'000);
    encoder writer = rsyncable_encoder(2);
    decoder reader({.threads = 2});
    bytes received;
    std::size_t at = 0;
    for (const std::size_t size : {1U, 2048U, 2049U, 4095U, 10'000U}) {
        bytes sent;
        for (const std::size_t end = at + size; at < end; drain(writer, sent))
            at += writer.write(byte_view(original).subspan(at, end - at));
        writer.flush();
        drain(writer, sent);
        BOOST_TEST(!writer.holds_data());
        for (byte_view rest = sent; !rest.empty(); drain(reader, received))
            rest = rest.subspan(reader.write(rest));
        BOOST_TEST(received.size() == at);
    }
}

BOOST_AUTO_TEST_CASE(it_goes_with_no_dictionary_and_no_older_release) {
    const auto refuses = [](encoder& target, encoder_option option, std::uint64_t value) {
        return fault_of([&] { target.set(option, value); }).reason == errc::bad_parameter;
    };
    encoder linked = rsyncable_encoder();
    BOOST_TEST(refuses(linked, encoder_option::compat, 101));
    BOOST_TEST(refuses(linked, encoder_option::huffman_only, 1));
    BOOST_TEST(
        (fault_of([&] { linked.set_dictionary(dictionary(text(99))); }).reason == errc::bad_parameter));
    encoder plain;
    plain.write(text(1));
    BOOST_TEST(refuses(plain, encoder_option::rsyncable, 1));
    plain.reset();
    plain.set(encoder_option::compat, 101);
    BOOST_TEST(refuses(plain, encoder_option::rsyncable, 1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
