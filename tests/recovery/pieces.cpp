// Blocks that were flushed in pieces, and frames that need a dictionary.
#include "recovery/specimen.hpp"
#include "support/conversation.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

constexpr params pieced_blocks{.block_size = min_block_size};

/// Lines, and among them enough at once to make ordinary blocks.
std::vector<bytes> lines_around_blocks() {
    std::vector<bytes> messages = log_lines(260);
    messages[120] = echoes(3 * min_block_size);
    return messages;
}

/// Requires that all the output is the original's, and that the losses lie between `from` and `to`.
void check_losses(const conversation& sent, const recovered& result, std::size_t from, std::size_t to) {
    bytes expected = sent.original;
    for (const lost_range& range : result.losses) {
        BOOST_REQUIRE(range.is_exact);
        BOOST_REQUIRE_GE(range.offset, from);
        BOOST_REQUIRE_LE(range.offset + range.size, to);
        std::fill_n(&expected[static_cast<std::size_t>(range.offset)], range.size, std::byte{0});
    }
    BOOST_REQUIRE(result.output() == expected);
}

std::size_t flushed_before(const conversation& sent, std::size_t offset) {
    const auto next = std::ranges::upper_bound(sent.pauses, offset, {}, &conversation::pause::compressed);
    return next == sent.pauses.begin() ? 0 : (next - 1)->original;
}

/// Where the last block ends that the compressed byte at `offset` may belong to.
std::size_t block_end_after(const conversation& sent, std::size_t offset) {
    const auto next = std::ranges::upper_bound(sent.pauses, offset, {}, &conversation::pause::compressed);
    return next == sent.pauses.end() ? sent.original.size()
                                     : (next->original / min_block_size + 1) * min_block_size;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(pieces)

BOOST_AUTO_TEST_CASE(a_spot_costs_at_most_the_rest_of_its_blocks) {
    for (const dictionary& shared : {dictionary(), trained_on(log_lines(100, 9))}) {
        const conversation sent(lines_around_blocks(), pieced_blocks, shared);
        BOOST_TEST(!recover_all(sent.compressed, shared).totals.found_damage);
        const std::size_t end = sent.pauses.back().compressed;
        for (std::size_t at = 0; at < end; at += at < 60 ? 1 : 13) {
            const std::size_t size = std::min<std::size_t>(1 + at % 40, end - at);
            // Bytes that are missing or added before the first block could have been other frames.
            const bool may_shift = at > 30;
            for (const spot& harm :
                 {flipped(sent.compressed, at), spot{at, size, noise(may_shift ? size / 2 : size, at)}}) {
                BOOST_TEST_INFO_SCOPE(harm.removed << " bytes at " << at
                                                   << (shared ? " with a dictionary" : ""));
                check_losses(sent, recover_all(damage(sent.compressed, {harm}), shared),
                             flushed_before(sent, at), block_end_after(sent, at + harm.removed));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(the_same_holds_without_an_index) {
    conversation sent(lines_around_blocks(), pieced_blocks);
    sent.compressed.resize(sent.pauses.back().compressed);
    for (std::size_t at = 0; at < sent.pauses[200].compressed; at += 11) {
        BOOST_TEST_INFO_SCOPE("at " << at);
        const std::size_t size = at % 2 == 0 ? 1 : 50;
        recovered result = recover_all(damage(sent.compressed, {{at, size, noise(size, at)}}));
        BOOST_REQUIRE(!result.is_exact() && result.losses.back().size == 0);
        result.losses.pop_back();
        // With the frame's header, the proof of a gap's size is gone.
        if (at < 30) std::ranges::for_each(result.losses, [](lost_range& range) { range.is_exact = true; });
        check_losses(sent, result, flushed_before(sent, at), block_end_after(sent, at + size));
    }
}

BOOST_AUTO_TEST_CASE(killed_writers_that_append_lose_only_what_was_waiting) {
    const conversation first(log_lines(90, 1), pieced_blocks);
    const conversation second(log_lines(30, 2));
    const view cut_second = view(second.compressed).first(second.pauses.back().compressed);
    for (const auto& pause : first.pauses) {
        const view kept = view(first.original).first(pause.original);
        const view cut = view(first.compressed).first(pause.compressed);
        BOOST_REQUIRE(recover_all(cut).output() == joined({kept}));
        BOOST_REQUIRE(recover_all(joined({cut, cut_second, cut})).output() ==
                      joined({kept, second.original, kept}));
        const view torn = view(first.compressed).first(pause.compressed + 8);
        const recovered result = recover_all(joined({torn, second.compressed}));
        BOOST_REQUIRE(!result.is_exact() && result.output() == joined({kept, second.original}));
    }
}

BOOST_AUTO_TEST_CASE(a_file_inside_a_damaged_block_stays_there) {
    std::vector<bytes> messages = log_lines(200);
    messages[10] = conversation({noise(300, 1), noise(300, 2)}).compressed;
    const conversation sent(messages, pieced_blocks);
    const recovered result = recover_all(damage(sent.compressed, {zeroed(sent.pauses[5].compressed, 10)}));
    check_losses(sent, result, sent.pauses[5].original, min_block_size);
}

BOOST_AUTO_TEST_CASE(a_missing_dictionary_is_no_loss_but_an_error) {
    const conversation sent(log_lines(10), {}, dictionary(text(100)));
    for (const dictionary& wrong : {dictionary(), dictionary(text(101))}) {
        BOOST_CHECK_EXCEPTION(recover_all(sent.compressed, wrong), error, [](const error& failure) {
            return failure.reason() == errc::wrong_dictionary;
        });
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
