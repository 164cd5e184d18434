// The hashes and checks of docs/format.md.
#include "hashes.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace hufflow::reference {

std::uint64_t low_hash(std::size_t n, view input, std::uint64_t seed) {
    return bits(XXH3_64bits_withSeed(input.data(), input.size(), seed), 0, n - 1);
}

std::uint64_t check_of(view original, std::uint64_t content_offset, std::uint64_t previous_check) {
    bytes checked;
    append_integer(checked, previous_check, 4);
    append_integer(checked, low_hash(32, original, content_offset), 4);
    return low_hash(32, checked);
}

}  // namespace hufflow::reference
