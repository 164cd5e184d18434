// The codecs that can be measured. CMake compiles the optional ones where it finds their libraries.
#pragma once

#include "codecs/codec.hpp"

#include <hufflow/params.hpp>

#include <string>

namespace hufflow::bench {

/// The levels above this one look for repeats.
inline constexpr int last_huffman_level = 3;

/// hufflow::compress and hufflow::decompress.
contender make_hufflow_plain(const std::string& kernel, const params& settings);
/// The one-shot calls of an encoder and a decoder that are kept between inputs.
contender make_hufflow_reused(const std::string& kernel, const params& settings);

contender make_memcpy(unsigned threads);
contender make_zlib_huffman();
contender make_zlib(int level);
contender make_huff0();
contender make_zstd(int level);
contender make_xz(int level);
contender make_lz4(int level);
contender make_libdeflate(int level);
contender make_igzip(int level);
contender make_blosc(const char* compressor, int level);

// Through Boost.Iostreams, in writes and reads of `step` bytes.
contender make_hufflow_filter(const std::string& kernel, const params& settings, std::size_t step);
contender make_zlib_huffman_filter(std::size_t step);
contender make_zlib_filter(int level, std::size_t step);

}  // namespace hufflow::bench
