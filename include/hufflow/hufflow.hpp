// One-shot calls. This header brings in the whole core library. Failures throw hufflow::error.
#pragma once

#include <hufflow/export.h>
#include <hufflow/detail/empty_braces.hpp>
#include <hufflow/dictionary.hpp>
#include <hufflow/error.hpp>
#include <hufflow/kernel.hpp>
#include <hufflow/message.hpp>
#include <hufflow/params.hpp>
#include <hufflow/recover.hpp>
#include <hufflow/seek.hpp>
#include <hufflow/stream.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace hufflow {

/// The library's release, such as "1.2.0".
HUFFLOW_API std::string_view version() noexcept;

/// An output size that is enough for `compress` on any input of up to `size` bytes.
HUFFLOW_API std::size_t compress_bound(std::size_t size, const params& = {});

/// Writes one frame and returns its size. The buffers must not overlap, and all of `out` may be overwritten.
HUFFLOW_API std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out, const params& = {});
HUFFLOW_API std::vector<std::byte> compress(std::span<const std::byte> in, const params& = {});
inline std::vector<std::byte> compress(std::span<const std::byte> in, detail::empty_braces /*defaults*/) {
    return compress(in);
}

/// Restores every frame of `in` and returns the size. The buffers must not overlap. After an error, `out`
/// holds no byte that failed its check.
HUFFLOW_API std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out);
HUFFLOW_API std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out,
                                   const decompress_params&);
HUFFLOW_API std::vector<std::byte> decompress(std::span<const std::byte> in, const decompress_params& = {});
inline std::vector<std::byte> decompress(std::span<const std::byte> in, detail::empty_braces /*defaults*/) {
    return decompress(in);
}

/// The same calls with a dictionary. A frame that was made with one is `errc::wrong_dictionary` without it.
HUFFLOW_API std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out, const params&,
                                 const dictionary&);
HUFFLOW_API std::vector<std::byte> compress(std::span<const std::byte> in, const params&, const dictionary&);
HUFFLOW_API std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out,
                                   const decompress_params&, const dictionary&);
HUFFLOW_API std::vector<std::byte> decompress(std::span<const std::byte> in, const decompress_params&,
                                              const dictionary&);

/// The size that `decompress` would return, found without decoding.
HUFFLOW_API std::uint64_t decompressed_size(std::span<const std::byte> in);

/// `compress` and `decompress` each keep the scratch memory of up to four calls for later ones, unless
/// threads times block size exceeds 1 MiB. No thread outlives a call. This frees that memory, as does the
/// program's exit.
HUFFLOW_API void release_scratch() noexcept;

}  // namespace hufflow
