// Damage to one frame.
#include "recovery/specimen.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>

namespace hufflow::test {
namespace {

const specimen& full_blocks() {
    static const specimen sound(patchwork(100'000));
    return sound;
}

const specimen& flushed_blocks() {
    static const specimen sound(text(30'000), default_block_size, {70, 900, 31, 250, 1, 2000, 400});
    return sound;
}

void loses_just(const recovered& result, std::size_t offset, std::size_t size) {
    BOOST_TEST_REQUIRE(result.losses.size() == 1U);
    BOOST_TEST(result.losses[0].offset == offset);
    BOOST_TEST(result.losses[0].size == size);
    BOOST_TEST(result.losses[0].is_exact);
}

}  // namespace

BOOST_AUTO_TEST_CASE(sound_data_comes_back_with_no_report) {
    for (const specimen* sound : {&full_blocks(), &flushed_blocks()}) {
        const recovered result = recover_all(sound->compressed);
        BOOST_TEST((result.output() == sound->original));
        BOOST_TEST(result.losses.empty());
        BOOST_TEST(!result.totals.found_damage);
    }
}

BOOST_AUTO_TEST_CASE(a_bad_payload_loses_its_own_block) {
    const specimen sound(noise(40'000));
    for (const specimen::block& block : sound.blocks) {
        const std::size_t inside = block.start + 100;
        for (const spot& harm :
             {flipped(sound.compressed, inside), spot{inside, 7, {}}, spot{inside, 0, noise(4000)}}) {
            loses_just(judge_recovery(sound, {harm}), block.content_offset, block.size);
            const recovered cut = judge_recovery(sound, {harm, cut_at(sound.end_record())});
            BOOST_TEST(cut.totals.restored_size == sound.original.size() - block.size);
        }
    }
}

BOOST_AUTO_TEST_CASE(with_an_index_a_bad_header_loses_its_own_block) {
    for (const specimen* sound : {&full_blocks(), &flushed_blocks()}) {
        for (const specimen::block& block : sound->blocks) {
            loses_just(judge_recovery(*sound, {zeroed(block.start, 12)}), block.content_offset, block.size);
        }
    }
}

BOOST_AUTO_TEST_CASE(damage_to_the_frame_header_or_the_end_record_loses_nothing) {
    const specimen& sound = full_blocks();
    std::vector<spot> spots = {zeroed(0, 12),
                               {0, 12, {}},
                               {5, 0, noise(3)},
                               zeroed(sound.end_record(), 12),
                               cut_at(sound.end_record() + 12),
                               {12, 0, noise(20)},
                               {sound.blocks[12].start, 0, noise(9000)}};
    for (std::size_t i = 0; i < 12; ++i) spots.push_back(flipped(sound.compressed, i));
    for (std::size_t i = sound.end_record(); i < sound.compressed.size(); ++i) {
        spots.push_back(flipped(sound.compressed, i));
    }
    for (const spot& harm : spots) {
        BOOST_TEST_CONTEXT("at " << harm.offset) {
            const recovered result = judge_recovery(sound, {harm});
            BOOST_TEST(result.losses.empty());
            BOOST_TEST(result.totals.found_damage);
        }
    }
}

BOOST_AUTO_TEST_CASE(every_byte_may_be_changed_dropped_or_added) {
    const specimen sound(text(700), min_block_size, {90, 20, 140, 33});
    for (std::size_t at = 0; at < sound.compressed.size(); ++at) {
        for (const spot& harm : {flipped(sound.compressed, at), spot{at, 1, {}}, spot{at, 0, noise(1, at)}}) {
            BOOST_TEST_CONTEXT("at " << at << ", " << harm.removed << " for " << harm.inserted.size()) {
                BOOST_CHECK_NO_THROW(judge_recovery(sound, {harm}));
            }
        }
    }
}

// Most such changes have the same effect on the hash as some other offset has.
BOOST_AUTO_TEST_CASE(a_changed_tiny_block_does_not_pass_at_another_offset) {
    for (const std::size_t size : {1U, 2U, 3U}) {
        const specimen sound(text(30 + size), min_block_size, {15});
        const std::size_t last = sound.end_record() - 1;
        for (unsigned change = 1; change < 64; ++change) {
            const spot changed{last, 1, {sound.compressed[last] ^ static_cast<std::byte>(change)}};
            for (const spot& before : {spot{9, 10, {}}, zeroed(12, 12)}) {
                BOOST_TEST_INFO(size << " bytes, changed by " << change);
                BOOST_CHECK_NO_THROW(judge_recovery(sound, {before, changed, cut_at(sound.end_record())}));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_cut_leaves_a_gap_of_unknown_size) {
    const specimen sound(text(300), min_block_size, {100});
    for (std::size_t at = 0; at < sound.end_record() + 12; ++at) {
        const recovered result = judge_recovery(sound, {cut_at(at)});
        const auto whole =
            std::ranges::count_if(sound.blocks, [&](const auto& block) { return block.end <= at; });
        BOOST_TEST(std::ssize(result.pieces) == whole);
        BOOST_TEST_REQUIRE(result.losses.size() == 1U);
        BOOST_TEST(!result.losses[0].is_exact);
    }
}

BOOST_AUTO_TEST_CASE(blocks_find_their_offsets_with_neither_frame_header_nor_index) {
    for (const specimen* sound : {&full_blocks(), &flushed_blocks()}) {
        const std::size_t middle = sound->blocks[12].start - 5;
        const recovered result =
            judge_recovery(*sound, {zeroed(0, 512), {middle, 300, {}}, cut_at(sound->end_record())});
        BOOST_TEST(result.totals.restored_size + result.totals.lost_size == sound->original.size());
        BOOST_TEST(result.losses.size() == 3U);
    }
}

// Trying each offset on a block this large would take minutes, so the guards must be found again.
BOOST_AUTO_TEST_CASE(a_short_block_is_measured_among_large_ones_after_bytes_went_missing) {
    constexpr std::size_t full = default_block_size;
    const specimen sound(text(9 * full), full,
                         {full, full, full, full, full, 200'001, full, full, full, full});
    judge_recovery(sound, {{sound.blocks[1].start - 10, 999, {}},
                           zeroed(sound.blocks[5].start, 512),
                           cut_at(sound.end_record())});
}

BOOST_AUTO_TEST_CASE(a_thinned_index_places_the_blocks_between_its_entries) {
    const specimen sound(text(120'000), min_block_size, {5, 19, 11, 3});
    BOOST_TEST_REQUIRE(sound.blocks.size() > 2 * 4096U);
    const recovered result = judge_recovery(sound, {zeroed(0, 512), {40'000, 100'000, {}}});
    BOOST_TEST(result.is_exact());
}

// A search for the offset of a damaged block must end early, or the budget would not last.
BOOST_AUTO_TEST_CASE(many_bad_sectors_with_neither_frame_header_nor_index) {
    const specimen sound(noise(2'000'000), 16 << 10);
    std::vector<spot> spots = {zeroed(0, 512)};
    for (std::size_t i = 6; i + 8 < sound.blocks.size(); i += 8) {
        spots.push_back(zeroed(sound.blocks[i].start + 1000, 512));
        spots.push_back(zeroed(sound.blocks[i + 1].start + 1000, 512));
    }
    spots.push_back(cut_at(sound.end_record()));
    const recovered result = judge_recovery(sound, spots);
    BOOST_TEST(result.pieces.size() + spots.size() >= sound.blocks.size());
}

BOOST_AUTO_TEST_CASE(repeated_blocks_are_written_once) {
    const specimen& sound = full_blocks();
    const std::size_t from = sound.blocks[4].start - 50;
    const std::size_t to = sound.blocks[9].start;
    const spot repeat{to, 0, joined({view(sound.compressed).first(to).subspan(from)})};
    BOOST_TEST(judge_recovery(sound, {repeat}).losses.empty());
    BOOST_TEST((judge_recovery(sound, {repeat, cut_at(sound.end_record())}).output() == sound.original));
}

BOOST_AUTO_TEST_CASE(several_spots_at_once, *boost::unit_test::label("slow")) {
    const specimen stored(noise(80'000));
    const specimen mixed(patchwork(90'000, 2), min_block_size, {4096, 4096, 1500, 4096, 4096, 4096, 77});
    const std::array sounds{&full_blocks(), &flushed_blocks(), &stored, &mixed};
    // The first few need the index of a damaged end record, or a witness beyond a damaged block.
    std::vector<std::uint64_t> seeds = {433, 1077, 1155, 1483, 2211, 2639, 2875, 3398};
    while (seeds.size() < 160) seeds.push_back(seeds.size());
    for (const std::uint64_t seed : seeds) {
        choices choose(seed);
        const specimen& sound = *sounds.at(seed % sounds.size());
        std::vector<spot> spots = random_spots(choose, sound, 1 + choose.below(5));
        const std::size_t cut = sound.end_record() - choose.below(3000);
        if (choose.one_in(2) && spots.back().offset + spots.back().removed <= cut)
            spots.push_back(cut_at(cut));
        // With neither end of the frame, a short run between two other spots may be taken for a stored file.
        const bool may_lose_a_run = spots.size() >= 4 && spots.front().offset < 12 &&
                                    spots.back().offset + spots.back().removed >= sound.end_record();
        BOOST_TEST_CONTEXT("seed " << seed) {
            if (may_lose_a_run) {
                BOOST_CHECK_NO_THROW(
                    insist_on_true_blocks(sound, recover_all(damage(sound.compressed, spots))));
            } else {
                BOOST_CHECK_NO_THROW(judge_recovery(sound, spots));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(the_frozen_files_of_every_release_recover) {
    std::size_t files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(HUFFLOW_FROZEN_FOLDER)) {
        if (entry.path().extension() != ".hfl") continue;
        ++files;
        bytes sound(static_cast<std::size_t>(entry.file_size()));
        std::ifstream(entry.path(), std::ios::binary)
            .read(reinterpret_cast<char*>(sound.data()), std::ssize(sound));
        const bytes original = decompress(sound);
        BOOST_TEST_CONTEXT(entry.path().filename()) {
            const recovered whole = recover_all(sound);
            BOOST_TEST((whole.output() == original && !whole.totals.found_damage));
            if (original.empty()) continue;
            BOOST_TEST((recover_all(damage(sound, {zeroed(0, 12)})).output() == original));
            const recovered rest = recover_all(damage(sound, {zeroed(12, 12)}));
            BOOST_TEST(rest.pieces.size() + 2 >= whole.pieces.size());
            BOOST_TEST(rest.output().size() == original.size());
        }
    }
    BOOST_TEST(files >= 12U);
}

}  // namespace hufflow::test
