// Forged input, and the call's own errors.
#include "recovery/forgeries.hpp"
#include "recovery/specimen.hpp"

#include <boost/test/unit_test.hpp>

#include <stdexcept>

namespace hufflow::test {

BOOST_AUTO_TEST_CASE(noise_gives_nothing_and_is_read_only_a_few_times) {
    for (const bytes& input : {bytes(), bytes(5000), noise(11), noise(6'000'000), text(1'000'000)}) {
        const recovered result = recover_all(input);
        BOOST_TEST(result.output().empty());
        BOOST_TEST(!result.is_exact());
        BOOST_TEST(result.bytes_read <= 50 * input.size());
    }
}

BOOST_AUTO_TEST_CASE(forged_headers_give_nothing_and_do_not_hide_a_frame_after_them,
                     *boost::unit_test::label("slow")) {
    const specimen sound(text(20'000));
    for (const auto forge :
         {overlapping_blocks, unplaceable_blocks, failing_blocks, cut_frames, overlapping_ends}) {
        const recovered result = recover_all(joined({forge(3000), bytes(100'000), sound.compressed}));
        BOOST_TEST(!result.losses.empty());
        BOOST_TEST(result.totals.restored_size >= sound.original.size());
        BOOST_TEST(result.totals.restored_size <= sound.original.size() + 1);
    }
}

BOOST_AUTO_TEST_CASE(a_forged_offset_is_not_filled) {
    // The end record has a good hash and guard, and claims that a terabyte went missing before it.
    constexpr std::uint64_t terabyte = std::uint64_t{1} << 40;
    frame_builder frame;
    frame.stored(to_bytes("first"));
    const std::uint32_t check = frame.true_end().end.previous_check;
    constexpr std::uint64_t blocks = terabyte / max_block_size;
    frame_builder::end_payload claims{{blocks, terabyte, terabyte, check + 1}, {}};
    for (std::uint64_t i = 64; i < blocks; i += 64)
        claims.index.push_back({i, i * max_block_size, i * 13, 0});

    const recovered result = recover_all(frame.finish(claims));
    BOOST_TEST((result.output() == to_bytes("first")));
    BOOST_TEST(!result.is_exact());

    // The same claim is believed at a size that the input could account for.
    claims = {{2, 1'000'000, 500, check + 1}, {{1, 5, 29, check}}};
    const recovered believed = recover_all(frame.finish(claims));
    BOOST_TEST(believed.output().size() == 1'000'000U);
    BOOST_TEST(believed.is_exact());
}

BOOST_AUTO_TEST_CASE(a_later_version_is_refused) {
    const bytes later = frame_builder({.version = 2}).stored(text(10)).finish();
    BOOST_CHECK_EXCEPTION(recover_all(later), error,
                          [](const error& e) { return e.reason() == errc::unsupported; });
}

BOOST_AUTO_TEST_CASE(the_failures_of_the_callers_functions_pass_through) {
    const specimen sound(noise(100'000), 32 << 10);
    const auto read = [&](std::uint64_t offset, std::span<std::byte> out) {
        std::copy_n(&sound.compressed[static_cast<std::size_t>(offset)], out.size(), out.data());
    };
    const auto fail_to_read = [&](std::uint64_t offset, std::span<std::byte> out) {
        if (offset > 0) throw error(errc::io, "no disk", offset);
        read(offset, out);
    };
    const std::size_t size = sound.compressed.size();
    BOOST_CHECK_THROW(recover(fail_to_read, size, [](view) {}), error);
    BOOST_CHECK_THROW(recover(read, size, [](view) { throw std::length_error("full"); }), std::length_error);
    BOOST_CHECK_THROW(recover(read, size, {}), error);
    BOOST_TEST(recover(read, size - 1000, [](view) {}).lost_ranges == 1U);
}

}  // namespace hufflow::test
