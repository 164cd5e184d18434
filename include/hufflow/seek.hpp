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

class HUFFLOW_API seekable_reader {
public:
    /// Reads the end record of each frame, and decodes nothing.
    seekable_reader(read_at_function read_at, std::uint64_t compressed_size);
    /// `compressed` must outlive the reader.
    explicit seekable_reader(std::span<const std::byte> compressed);
    explicit seekable_reader(const std::vector<std::byte>&& temporary) = delete;
    seekable_reader(seekable_reader&&) noexcept;
    seekable_reader& operator=(seekable_reader&&) noexcept;
    ~seekable_reader();

    [[nodiscard]] const summary& contents() const noexcept;

    /// For the frames that need one.
    void set_dictionary(const dictionary&) noexcept;

    /// Copies the original bytes at `offset` and returns their count, which is short only at the end.
    std::size_t read(std::uint64_t offset, std::span<std::byte> out);

private:
    class impl;
    std::unique_ptr<impl> impl_;
};

}  // namespace hufflow
