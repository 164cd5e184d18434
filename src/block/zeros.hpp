// Blocks of nothing but zeros, of which a disk image may have a million.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace hufflow::block {

/// Both take a size that is a multiple of 1 KiB, and not 0.
bool is_all_zeros(std::span<const std::byte> block);

/// What a kernel's hash gives for that many zeros, in a fraction of the time.
std::uint64_t hash_of_zeros(std::size_t size, std::uint64_t seed);

}  // namespace hufflow::block
