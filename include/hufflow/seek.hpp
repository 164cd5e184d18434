// Random access to the original bytes of compressed data, across concatenated frames.
#pragma once

#include <hufflow/export.h>
#include <hufflow/detail/language.hpp>
#include <hufflow/dictionary.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace hufflow {

/// Fills all of `out` with the compressed bytes at `offset`, or throws.
using read_at_function = std::function<void(std::uint64_t offset, std::span<std::byte> out)>;

/// What the frames' headers and end records say.
struct summary {
    std::uint64_t compressed_size = 0;
    std::uint64_t original_size = 0;
    std::uint64_t frames = 0;
    std::uint64_t blocks = 0;
};

/// Where a frame or a block lies, in the original bytes and in the compressed ones.
struct extent {
    std::uint64_t original_offset = 0;
    std::uint64_t original_size = 0;
    std::uint64_t compressed_offset = 0;
    std::uint64_t compressed_size = 0;
};

class HUFFLOW_API seekable_reader {
public:
    /// Reads the end record of each frame, and decodes nothing.
    seekable_reader(read_at_function read_at, std::uint64_t compressed_size);
    /// `compressed` must outlive the reader.
    explicit seekable_reader(std::span<const std::byte> compressed);
    explicit seekable_reader(const std::vector<std::byte>&& temporary) = delete;
    /// For whole frames that were cut out of a larger input, where frame_at() placed them. A series of linked
    /// frames may go on beyond either end, so only the larger input can show that none is missing there.
    static seekable_reader excerpt(read_at_function read_at, std::uint64_t compressed_size);
    seekable_reader(seekable_reader&&) noexcept;
    seekable_reader& operator=(seekable_reader&&) noexcept;
    ~seekable_reader();

    [[nodiscard]] const summary& contents() const noexcept;

    /// For the frames that need one.
    void set_dictionary(const dictionary&) noexcept;

    /// Copies the original bytes at `offset` and returns their count, which is short only at the end.
    std::size_t read(std::uint64_t offset, std::span<std::byte> out);

    /// The frame or the block that holds the original byte at `offset`, found without decoding. An offset
    /// that is not before the end is `errc::bad_parameter`.
    extent frame_at(std::uint64_t offset);
    extent block_at(std::uint64_t offset);

private:
    class impl;
    seekable_reader(read_at_function read_at, std::uint64_t compressed_size, bool is_excerpt);

    std::unique_ptr<impl> impl_;
};

}  // namespace hufflow
