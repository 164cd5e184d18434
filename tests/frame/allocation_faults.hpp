// Needs support/failing_allocator.cpp in the program.
#pragma once

#include "frame/drivers.hpp"
#include "support/failing_allocator.hpp"

#include <boost/test/unit_test.hpp>

#include <new>

namespace hufflow::test {

/// Runs `attempt` with its first allocation failing, then its second, and so on. It must return true or throw
/// std::bad_alloc, and leave nothing allocated.
inline void survive_every_allocation_fault(const std::function<bool()>& attempt) {
    const auto settled_allocations = [] {
        release_scratch();
        return live_allocations();
    };
    long successes = 0;
    for (bool struck = true; struck; ++successes) {
        const long before = settled_allocations();
        bool acceptable = false;
        {
            const allocation_fault fault(successes);
            try {
                acceptable = attempt();
            } catch (const std::bad_alloc&) {
                acceptable = allocation_fault::has_struck();
            }
            struck = allocation_fault::has_struck();
        }
        const long after = settled_allocations();
        BOOST_REQUIRE_MESSAGE(acceptable, "a wrong result when allocation " << successes << " fails");
        BOOST_REQUIRE_EQUAL(after, before);
    }
    BOOST_TEST(successes > 1);
}

/// After a failed allocation, an object must work again.
template <class Use>
bool works_at_second_try(const Use& use) {
    try {
        return use();
    } catch (const std::bad_alloc&) {
        return use();
    }
}

inline void check_allocation_faults(unsigned threads) {
    const bytes original =
        joined({text(small_block), walk(2 * small_block, 4), noise(small_block), bytes(5000)});
    const params packing{.level = max_level, .block_size = small_block, .threads = threads};
    const decompress_params unpacking{.threads = threads};
    const bytes frame = compress(original, packing);
    bytes out(2 * original.size());
    const auto holds = [&](std::size_t size, const bytes& expected) {
        const bool equal = size == expected.size() && starts_with(out, expected);
        std::ranges::fill(out, std::byte{0});
        return equal;
    };

    survive_every_allocation_fault([&] { return compress(original, packing) == frame; });
    survive_every_allocation_fault([&] { return decompress(frame, unpacking) == original; });
    survive_every_allocation_fault([&] { return holds(compress(original, out, packing), frame); });
    survive_every_allocation_fault([&] { return holds(decompress(frame, out, unpacking), original); });
    survive_every_allocation_fault([&] {
        encoder codec(packing);
        return works_at_second_try([&] { return holds(codec.compress(original, out), frame); }) &&
               works_at_second_try([&] { return encode_in_cuts(codec, original, 3000) == frame; });
    });
    survive_every_allocation_fault([&] {
        decoder codec(unpacking);
        return works_at_second_try([&] { return decode_in_cuts(codec, frame, 3000) == outcome{original}; });
    });
    const bytes cut(frame.begin(), frame.end() - 1);
    survive_every_allocation_fault([&] { return decode(cut, unpacking).failure.reason == errc::truncated; });
}

}  // namespace hufflow::test
