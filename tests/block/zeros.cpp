// The short cut for blocks of zeros.
#include "block/zeros.hpp"

#include "block/agreement.hpp"
#include "kernels/kernel.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

namespace hufflow::test {

BOOST_AUTO_TEST_SUITE(zero_blocks)

BOOST_AUTO_TEST_CASE(their_hash_is_the_ordinary_one) {
    const std::vector<std::uint8_t> zeros(max_block_size);
    for (std::size_t size = 1024; size <= zeros.size(); size *= 2) {
        for (const std::uint64_t seed : {0ULL, 1ULL, 1ULL << 18, 100ULL << 30, ~0ULL}) {
            BOOST_TEST(block::hash_of_zeros(size, seed) ==
                       kernels::active_kernel().hash(zeros.data(), size, seed));
        }
    }
}

BOOST_AUTO_TEST_CASE(one_other_byte_is_noticed) {
    bytes content(min_block_size);
    BOOST_TEST(block::is_all_zeros(content));
    for (std::byte& byte : content) {
        byte = std::byte{1};
        BOOST_TEST(!block::is_all_zeros(content));
        byte = std::byte{0};
    }
}

BOOST_AUTO_TEST_CASE(they_mix_with_other_blocks_and_follow_the_settings) {
    bytes original(3 * min_block_size);
    append(original, text(min_block_size));
    original.resize(9 * min_block_size + 5);
    for (const int level : {1, 3, 4, 9}) {
        for (const std::size_t block_size : {min_block_size, 2 * min_block_size}) {
            for (const unsigned element_size : {0U, 3U, 8U}) {
                const params settings{.level = level, .block_size = block_size, .element_size = element_size};
                const bytes by_a_used_encoder = judge_round_trip(original, settings).compressed;
                bytes by_a_new_one(compress_bound(original.size(), settings));
                by_a_new_one.resize(encoder(settings).compress(original, by_a_new_one));
                BOOST_TEST((by_a_used_encoder == by_a_new_one));
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
