#pragma once

#include <hufflow/export.h>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>

namespace hufflow {

inline constexpr int min_level = 1;
inline constexpr int default_level = 4;
inline constexpr int max_level = 9;

inline constexpr std::size_t min_block_size = std::size_t{4} << 10;
inline constexpr std::size_t default_block_size = std::size_t{256} << 10;
inline constexpr std::size_t max_block_size = std::size_t{4} << 20;

namespace detail {

/// For the interfaces in which a level can be named without a block size. Matches and lines gain from length.
constexpr std::size_t block_size_for(int level) {
    if (level <= default_level) return default_block_size;
    return level < max_level ? std::size_t{1} << 20 : max_block_size;
}

}  // namespace detail

inline constexpr unsigned max_threads = 256;

/// How to compress. A value out of range is `errc::bad_parameter`.
struct params {
    int level = default_level;                    ///< 1 fastest ... 9 smallest.
    std::size_t block_size = default_block_size;  ///< A power of two from 4 KiB to 4 MiB.
    unsigned element_size = 0;                    ///< 0: detect; or 1, 2, 3, 4, 8.
    unsigned threads = 1;                         ///< 0: every core that the process may use.
    bool sync_flush = false;                      ///< Filters: flush() sends all that was written.
};

/// The settings beyond `params`, for `encoder::set`. Each is 0 until set. Later releases add to this list.
enum class encoder_option {
    huffman_only = 1,  ///< 1: only bytes and byte planes at any level, so release 1.0 reads the result.
    record_size,       ///< The bytes in a record, such as a pixel or a struct. 0: detect.
    row_size,          ///< The bytes from one row of a raster to the next, padding included. 0: detect.
    compat,    ///< The oldest release that must read the result: 100 for 1.0, 101 for 1.1. 0: this one.
    no_lines,  ///< 1: text is never cut into columns, which for some logs and tables decodes faster.
    /// 1: blocks end where the content says, and a change to it changes only the output nearby. It needs
    /// release 1.2, goes with no dictionary, and cannot be changed while a frame is under way.
    rsyncable,
};

/// What a block was turned into before its Huffman coding. Later releases may add to this list.
enum class transform_kind { none, elements, matches, records, numbers, lines };

/// Such as "matches". The kinds count up from 0, and the name is empty beyond the last.
HUFFLOW_API std::string_view name_of(transform_kind transform) noexcept;

/// How to decompress.
struct decompress_params {
    unsigned threads = 1;  ///< 0: every core that the process may use.
    /// More original bytes than this is `errc::output_too_small`.
    std::uint64_t max_output_size = (std::numeric_limits<std::uint64_t>::max)();
};

/// The settings for `decoder::set`. Later releases add to this list.
enum class decoder_option {
    max_output_size = 1,  ///< As in `decompress_params`.
    stop_at_frame_end,    ///< 1: a write() that completes a frame takes no more, as other data may follow.
};

}  // namespace hufflow
