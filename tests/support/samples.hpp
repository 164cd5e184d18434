// Seeded test data. Integer arithmetic only, so every platform generates the same bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace hufflow::test {

using bytes = std::vector<std::byte>;

bytes to_bytes(std::string_view text);

/// Incompressible bytes.
bytes noise(std::size_t size, std::uint64_t seed = 1);

/// Printable characters with a skewed distribution, like prose.
bytes text(std::size_t size, std::uint64_t seed = 1);

/// A random walk of little-endian integers of `element_size` bytes, like sensor samples.
bytes walk(std::size_t size, unsigned element_size, std::uint64_t seed = 1);

/// Little-endian floats of `element_size` bytes with few exponents, like model weights.
bytes weights(std::size_t size, unsigned element_size, std::uint64_t seed = 1);

/// Words from a small vocabulary, which only matches can shrink well.
bytes echoes(std::size_t size, std::uint64_t seed = 1);

/// Stretches of text, zeros, noise and digits, like an archive.
bytes patchwork(std::size_t size, std::uint64_t seed = 1);

}  // namespace hufflow::test
