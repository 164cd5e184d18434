// Frames that follow one another, and frames that are stored inside blocks.
#include "recovery/specimen.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>

namespace hufflow::test {
namespace {

view before(const specimen& sound, std::size_t offset) {
    return view(sound.compressed).first(offset);
}

bytes content_of_blocks(const specimen& sound, std::size_t from, std::size_t to) {
    const std::size_t end = sound.blocks[to - 1].content_offset + sound.blocks[to - 1].size;
    return joined({view(sound.original).first(end).subspan(sound.blocks[from].content_offset)});
}

bytes restored_bytes(const recovered& result) {
    bytes all;
    for (const recovered::piece& piece : result.pieces)
        all.insert(all.end(), piece.content.begin(), piece.content.end());
    return all;
}

/// Stored blocks of 32 KiB that hold compressed files: small ones, and one that spans several blocks.
specimen archive() {
    const params small_blocks{.level = 3, .block_size = min_block_size};
    const bytes small = compress(noise(9000, 2), small_blocks);
    const bytes large = compress(noise(100'000, 3), small_blocks);
    const bytes same_block_size = compress(noise(5000, 4), {.block_size = 32 << 10});
    specimen sound(joined({small, noise(700, 5), same_block_size, small, bytes(9), large, noise(30'000, 6),
                           small, noise(50, 7)}),
                   32 << 10, {}, 3);
    for (const specimen::block& block : sound.blocks)
        BOOST_TEST_REQUIRE(block.end - block.start > block.size);
    return sound;
}

}  // namespace

BOOST_AUTO_TEST_CASE(frames_and_padding_are_not_damage) {
    const specimen one(text(9000));
    const recovered result =
        recover_all(joined({one.compressed, bytes(70), compress({}), one.compressed, bytes(5)}));
    BOOST_TEST((result.output() == joined({one.original, one.original})));
    BOOST_TEST(!result.totals.found_damage);
}

BOOST_AUTO_TEST_CASE(a_whole_frame_may_follow_a_cut_one) {
    const specimen first(noise(20'000));
    const specimen small(text(100));
    const specimen large(text(50'000), 8192);
    for (const specimen* next : {&small, &large, &first}) {
        for (const std::size_t beyond : {0U, 5U, 12U, 13U, 2000U, 4100U}) {
            BOOST_TEST_CONTEXT(next->original.size() << " bytes after " << beyond) {
                const recovered result =
                    recover_all(joined({before(first, first.blocks[2].start + beyond), next->compressed}));
                BOOST_TEST(
                    (restored_bytes(result) == joined({content_of_blocks(first, 0, 2), next->original})));
                BOOST_TEST_REQUIRE(result.losses.size() == 1U);
                BOOST_TEST(result.losses[0].offset == 2 * min_block_size);
                BOOST_TEST(!result.losses[0].is_exact);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_frame_cut_in_its_index_loses_nothing) {
    const specimen first(text(60'000));
    const specimen next(text(10, 2));
    const recovered result = recover_all(joined({before(first, first.end_record() + 20), next.compressed}));
    BOOST_TEST((result.output() == joined({first.original, next.original})));
    BOOST_TEST(result.losses.empty());
}

BOOST_AUTO_TEST_CASE(a_writer_may_be_killed_again_and_again) {
    bytes log;
    bytes expected;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        const specimen part(text(3000, seed), default_block_size, {200, 45, 310});
        const std::size_t beyond = seed % 3 * 9;
        log = joined({log, before(part, part.blocks[9].start + beyond)});
        expected = joined({expected, content_of_blocks(part, 0, 9)});
    }
    const recovered result = recover_all(log);
    BOOST_TEST((restored_bytes(result) == expected));
    BOOST_TEST(result.losses.size() == 20U);
}

BOOST_AUTO_TEST_CASE(the_frame_after_a_cut_one_may_be_damaged_too) {
    const specimen first(text(200'000), 64 << 10);
    const specimen next(text(30'000, 2));
    const view cut = before(first, first.blocks[1].start + 100);
    for (const spot& harm :
         {zeroed(0, 12), zeroed(0, 512), zeroed(next.blocks[1].start, 40),
          spot{next.blocks[1].start - 9, 30, {}}, spot{next.blocks[1].start + 2, 0, noise(99)}}) {
        BOOST_TEST_CONTEXT("at " << harm.offset << ", " << harm.removed) {
            const bytes damaged = damage(next.compressed, {harm});
            const recovered result = recover_all(joined({cut, damaged}));
            const bytes expected =
                joined({content_of_blocks(first, 0, 1), bytes(64 << 10), recover_all(damaged).output()});
            BOOST_TEST((result.output() == expected));
            BOOST_TEST(result.pieces.size() + 1 >= next.blocks.size());
        }
    }
}

BOOST_AUTO_TEST_CASE(damage_to_one_frame_leaves_the_others_in_place) {
    const std::array parts{specimen(text(20'000)), specimen(patchwork(40'000, 2)), specimen(text(100, 3))};
    const bytes original = joined({parts[0].original, parts[1].original, parts[2].original});
    for (const spot& harm : {zeroed(0, 12), zeroed(0, 30), zeroed(parts[1].blocks[4].start, 12),
                             zeroed(parts[1].blocks.back().start, 12), zeroed(parts[1].end_record(), 12)}) {
        BOOST_TEST_CONTEXT("at " << harm.offset << ", " << harm.removed) {
            const recovered result = recover_all(
                joined({parts[0].compressed, damage(parts[1].compressed, {harm}), parts[2].compressed}));
            bytes expected = original;
            for (const lost_range& range : result.losses)
                std::fill_n(&expected.at(range.offset), range.size, std::byte{0});
            BOOST_TEST((result.output() == expected));
            BOOST_TEST(result.is_exact());
            BOOST_TEST(result.totals.lost_size <= min_block_size);
        }
    }
}

BOOST_AUTO_TEST_CASE(other_bytes_between_frames_may_have_been_a_frame) {
    const specimen one(text(9000));
    const recovered result =
        recover_all(joined({noise(100), one.compressed, noise(100), one.compressed, noise(9)}));
    BOOST_TEST((result.output() == joined({one.original, one.original})));
    BOOST_TEST(result.losses.size() == 3U);
    for (const lost_range& range : result.losses) BOOST_TEST(!range.is_exact);
}

BOOST_AUTO_TEST_CASE(a_stored_file_is_not_taken_for_the_outer_one) {
    const specimen sound = archive();
    const auto judge = [&](const std::vector<spot>& spots) {
        BOOST_TEST_CONTEXT(spots.size()
                           << " spots, the first " << spots[0].removed << " at " << spots[0].offset) {
            BOOST_CHECK_NO_THROW(judge_recovery(sound, spots));
        }
    };
    for (const specimen::block& block : sound.blocks) {
        const std::size_t start = block.start;
        for (const spot& harm :
             {flipped(sound.compressed, start + 8000), flipped(sound.compressed, start + 3),
              zeroed(start, 12), zeroed(start, 512), spot{start + 3, 40, {}}, spot{start + 100, 0, noise(33)},
              zeroed(0, start + 12)}) {
            judge({harm});
            const bool keeps_an_outer_record = harm.offset != 0 || block.end != sound.end_record();
            if (keeps_an_outer_record) judge({harm, cut_at(sound.end_record())});
        }
    }
    for (std::size_t cut = 100; cut < sound.end_record(); cut += 3001) judge({cut_at(cut)});
}

// The sizes of the block still lead on to the next, so it starts a run of the outer frame.
BOOST_AUTO_TEST_CASE(a_block_with_a_damaged_check_may_hold_a_file) {
    constexpr std::size_t block_size = 32 << 10;
    for (const bytes& filler : {noise(4000), bytes(4000)}) {
        const specimen sound(joined({noise(2 * block_size + 1000), compress(noise(2000, 2)), filler,
                                     noise(6 * block_size, 3)}),
                             block_size);
        const spot harm = flipped(sound.compressed, sound.blocks[2].start + 3);
        BOOST_CHECK_NO_THROW(judge_recovery(sound, {harm, cut_at(sound.compressed.size() - 20)}));
    }
}

// Several inner blocks fit in an outer one of the same block size, and no index is left to tell them apart.
BOOST_AUTO_TEST_CASE(a_cut_archive_of_small_blocks_gives_no_inner_bytes, *boost::unit_test::label("slow")) {
    constexpr std::size_t block_size = 16 << 10;
    bytes sparse;
    for (std::uint64_t seed = 1; seed <= 40; ++seed)
        sparse = joined({sparse, noise(2000, seed), bytes(block_size - 2000)});
    const specimen twice(compress(sparse, {.level = 3, .block_size = block_size}), block_size, {}, 3);
    BOOST_TEST_REQUIRE(twice.blocks.size() >= 5U);
    const auto judge = [&](const spot& harm, std::size_t cut) {
        BOOST_TEST_CONTEXT(harm.removed << " at " << harm.offset << ", cut at " << cut) {
            BOOST_CHECK_NO_THROW(judge_recovery(twice, {harm, cut_at(cut)}));
        }
    };
    for (std::size_t i = 1; i < 5; ++i) {
        const std::size_t start = twice.blocks[i].start;
        for (const spot& harm :
             {zeroed(start, 512), spot{start - 50, 500, {}}, zeroed(0, 512), spot{0, 30, {}}}) {
            judge(harm, start + 12'000);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_file_compressed_twice_gives_no_inner_bytes) {
    const specimen twice(compress(noise(3000)), default_block_size);
    for (const spot& harm : {zeroed(12, 12), zeroed(0, 24), zeroed(0, 36), spot{12, 12, {}}, cut_at(3000),
                             cut_at(twice.end_record() - 1), flipped(twice.compressed, 16)}) {
        BOOST_TEST_CONTEXT("at " << harm.offset << ", " << harm.removed) {
            BOOST_TEST(judge_recovery(twice, {harm}).pieces.empty());
        }
    }
}

}  // namespace hufflow::test
