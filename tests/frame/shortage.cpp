// With no thread count named, a shortage of memory costs speed and nothing else.
#include "frame/drivers.hpp"
#include "parallel/pipeline.hpp"
#include "support/failing_allocator.hpp"

#include <boost/test/unit_test.hpp>

#include <atomic>
#include <new>

namespace hufflow::test {
namespace {

/// Runs out of memory on a helper thread, once, if `*must_fail`.
struct doubling {
    std::thread::id owner = std::this_thread::get_id();
    std::atomic<bool>* must_fail = nullptr;
    int in = 0;
    int out = 0;

    void run(int& /*codec*/) {
        if (std::this_thread::get_id() != owner && must_fail->exchange(false)) throw std::bad_alloc();
        while (*must_fail) std::this_thread::yield();  // the owner leaves a job for a helper to fail in
        out = 2 * in;
    }
};

/// Returns the number of threads at the end.
unsigned double_numbers(parallel::thread_count count, bool a_helper_fails,
                        std::size_t later_block = small_block) {
    constexpr int numbers = 500;
    std::atomic<bool> must_fail = a_helper_fails;
    parallel::pipeline<doubling, int> jobs(count);
    jobs.fit(small_block);
    for (int next = 0, done = 0; done < numbers; ++done) {
        for (; next < numbers && jobs.has_room(); jobs.submit()) {
            jobs.back() = {.must_fail = &must_fail, .in = next++};
        }
        if (done == numbers / 2) jobs.fit(later_block);
        BOOST_REQUIRE_EQUAL(jobs.front().out, 2 * done);
        jobs.pop();
    }
    return jobs.threads().threads;
}

/// Fails each allocation of `attempt` in turn, and counts the times that it threw.
long fatal_allocations(const std::function<bool()>& attempt) {
    long fatal = 0;
    bool struck = true;
    for (long successes = 0; struck; ++successes) {
        bool right = true;
        try {
            const allocation_fault fault(successes);
            right = attempt();
            struck = allocation_fault::has_struck();
        } catch (const std::bad_alloc&) {
            ++fatal;
        }
        BOOST_REQUIRE(right);
    }
    return fatal;
}

bool has_a_thread_to_give_up(boost::unit_test::test_unit_id) {
    return parallel::resolve_threads(0).threads > 1;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(shortage)

BOOST_AUTO_TEST_CASE(a_shortage_halves_the_threads_unless_their_count_was_named) {
    constexpr parallel::thread_count unnamed{.threads = 8, .may_shrink = true};
    BOOST_TEST(double_numbers(unnamed, false) == 8U);
    BOOST_TEST(double_numbers(unnamed, true) == 4U);
    BOOST_CHECK_THROW(double_numbers({.threads = 8}, true), std::bad_alloc);
}

BOOST_AUTO_TEST_CASE(the_threads_fit_in_a_limit_on_memory) {
    const auto within = [](std::uint64_t mib) {
        return parallel::thread_count{.threads = 8, .may_shrink = true, .memory_limit = mib << 20};
    };
    BOOST_TEST(within(1).fitting(max_block_size, parallel::blocks_to_encode) == 1U);
    BOOST_TEST(within(900).fitting(max_block_size, parallel::blocks_to_encode) == 2U);
    BOOST_TEST(within(256).fitting(default_block_size, parallel::blocks_to_encode) == 8U);
    BOOST_TEST(parallel::resolve_threads(8).fitting(max_block_size, parallel::blocks_to_encode) == 8U);

    // A decoder meets larger blocks while smaller ones are in flight.
    BOOST_TEST(double_numbers(within(100), false) == 8U);
    BOOST_TEST(double_numbers(within(300), false, max_block_size) == 3U);
    BOOST_TEST(double_numbers(within(40), false, max_block_size) == 1U);
}

BOOST_AUTO_TEST_CASE(any_allocation_of_a_stream_may_fail_and_the_bytes_stay_the_same,
                     *boost::unit_test::precondition(has_a_thread_to_give_up)) {
    const bytes original = joined({patchwork(20 * small_block), noise(small_block), text(5000)});
    const bytes frame = compress(original, {.block_size = small_block});
    bytes out;
    out.reserve(2 * original.size());
    const auto in_pieces = [&](auto codec, byte_view in) -> const bytes& {
        for (out.clear(); !in.empty(); drain(codec, out)) {
            const byte_view piece = in.first(std::min<std::size_t>(in.size(), 3000));
            in = in.subspan(in.size() % 2 == 0 ? codec.write(piece) : commit_prefix(codec, piece));
        }
        codec.finish();
        drain(codec, out);
        return out;
    };
    const params packing{.block_size = small_block, .threads = 0};

    // Only the object itself cannot be done without.
    BOOST_TEST(fatal_allocations([&] { return in_pieces(encoder(packing), original) == frame; }) == 1);
    BOOST_TEST(fatal_allocations([&] { return in_pieces(decoder({.threads = 0}), frame) == original; }) == 1);
    BOOST_TEST(fatal_allocations([&] {
                   out.assign(out.capacity(), {});
                   return encoder(packing).compress(original, out) == frame.size() && starts_with(out, frame);
               }) == 1);
    BOOST_TEST(fatal_allocations([&] {
                   return decoder({.threads = 0}).decompress(frame, out) == original.size() &&
                          starts_with(out, original);
               }) == 1);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
