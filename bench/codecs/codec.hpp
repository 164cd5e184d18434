// What the benchmark needs of a compressor, and how it tells one from another.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>

namespace hufflow::bench {

using byte_view = std::span<const std::byte>;
using byte_span = std::span<std::byte>;

/// No input is longer, so that every size fits the `int` that some peers take.
inline constexpr std::size_t max_input_size = std::size_t{1} << 30;

/// Inputs are never empty. Failures throw.
class codec {
public:
    codec() = default;
    codec(const codec&) = delete;
    codec& operator=(const codec&) = delete;
    virtual ~codec() = default;

    /// Runs once for each file, off the clock, for a codec whose users would know their data's layout.
    virtual void study(byte_view) {}

    /// Runs at the start of each turn, off the clock.
    virtual void activate() {}

    /// The room that compress() wants for `size` bytes.
    [[nodiscard]] virtual std::size_t bound(std::size_t size) = 0;

    /// Both return the size written. For decompress(), `out` has exactly the original size.
    virtual std::size_t compress(byte_view in, byte_span out) = 0;
    virtual std::size_t decompress(byte_view in, byte_span out) = 0;
};

/// A codec's name and settings.
struct identity {
    std::string name{};
    std::string version{};
    std::string call{};  ///< For hufflow: "plain", "reused" or "filter".
    std::string kernel{};
    std::optional<int> level{};
    std::optional<std::size_t> block_size{};
    unsigned threads = 1;
    bool finds_matches = false;  ///< Codecs are compared only with those of their own kind.

    bool operator==(const identity&) const = default;
};

struct contender {
    identity id;
    std::unique_ptr<codec> coder;
};

inline constexpr const char* huff0_name = "huff0";
inline constexpr const char* zlib_huffman_name = "zlib-huff";

}  // namespace hufflow::bench
