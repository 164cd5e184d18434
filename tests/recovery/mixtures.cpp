// Several kinds of damage at once, in files of several frames.
#include "recovery/series.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

#include <array>

namespace hufflow::test {
namespace {

constexpr std::size_t sector = 512;

series series_of(std::initializer_list<const specimen*> parts) {
    series sound;
    for (const specimen* part : parts) sound.add(*part);
    return sound;
}

spot zeroed_between(std::size_t from, std::size_t to) {
    return zeroed(from, to - from);
}

recovered judge_series(const series& sound, const std::vector<spot>& spots) {
    recovered result = recover_all(damage(sound.compressed, spots));
    BOOST_TEST(claims_hold(sound, spots, result));
    BOOST_TEST(count_side_losses(sound, spots, result).anchored <= spots.size());
    return result;
}

bool is_refused(view compressed) {
    try {
        decompress(compressed);
        return false;
    } catch (const error&) {
        return true;
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(frames_that_are_appended_change_nothing_before_them) {
    const specimen first(text(200'000), 16 << 10);
    const std::vector spots{zeroed(0, sector), zeroed(first.blocks[10].start - 100, sector)};
    for (const specimen& next : {specimen(to_bytes("hi\n")), specimen(noise(70'000), 16 << 10)}) {
        const series sound = series_of({&first, &next});
        const recovered result = judge_series(sound, spots);
        BOOST_TEST(result.totals.lost_size == 3U * (16 << 10));
        BOOST_TEST(result.is_exact());
    }
}

BOOST_AUTO_TEST_CASE(blocks_of_two_frames_are_not_joined) {
    const specimen first(text(30'000));
    const specimen second(text(60'000, 2));
    const series sound = series_of({&first, &second});
    const spot across =
        zeroed_between(first.blocks[6].start + 99, first.compressed.size() + second.blocks[9].start);
    for (const spot& start : {zeroed(0, sector), zeroed(0, 12), zeroed(0, 0)}) {
        const recovered result = judge_series(sound, {start, across});
        BOOST_TEST_REQUIRE(!result.losses.empty());
        BOOST_TEST(!result.losses.back().is_exact);
        BOOST_TEST(result.losses.back().size >= 9 * min_block_size);  // all that the second frame lost
    }
}

BOOST_AUTO_TEST_CASE(a_frame_is_not_joined_to_a_copy_of_itself) {
    const specimen twin(text(40'000));
    const series sound = series_of({&twin, &twin});
    for (const std::size_t block : {1U, 3U, 4U, 7U}) {
        const std::size_t resumed = twin.compressed.size() + twin.blocks[block].start;
        BOOST_TEST(!judge_series(sound, {zeroed_between(twin.blocks[3].start + 99, resumed)}).is_exact());
    }
}

BOOST_AUTO_TEST_CASE(zeros_that_run_into_a_frame_are_not_taken_for_padding) {
    const std::array parts{specimen(text(9000)), specimen(text(9000, 2)), specimen(text(9000, 3))};
    const series sound = series_of({&parts[0], &parts[1], &parts[2]});
    const series::frame& middle = sound.frames[1];
    for (const spot& harm :
         {zeroed_between(middle.start, middle.end + 100), zeroed_between(middle.start - 5, middle.end)})
        BOOST_TEST(!judge_series(sound, {harm}).is_exact());
}

BOOST_AUTO_TEST_CASE(every_claim_holds_after_mixed_damage, *boost::unit_test::label("slow")) {
    std::size_t exact_ranges = 0;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        BOOST_TEST_CONTEXT("seed " << seed) {
            choices choose(seed);
            const series sound = random_series(choose);
            const std::vector<spot> spots = random_spots(choose, sound);
            const recovered result = judge_series(sound, spots);
            for (const lost_range& range : result.losses) exact_ranges += range.is_exact;

            const bytes damaged = damage(sound.compressed, spots);
            BOOST_TEST(result.totals.found_damage == is_refused(damaged));
            const specimen more(text(choose.one_in(2) ? 3 : choose.size_up_to(30'000), 7));
            BOOST_TEST(extends(recover_all(joined({damaged, more.compressed})), result, more));
        }
    }
    // To call every gap unknown would make no false claim either.
    BOOST_TEST(exact_ranges >= 250U);
}

}  // namespace hufflow::test
