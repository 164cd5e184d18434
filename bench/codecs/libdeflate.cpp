// The zlib format, with its Adler-32, from a compressor and a decompressor that are kept.
#include "codecs/codecs.hpp"

#include <libdeflate.h>

#include <new>
#include <stdexcept>

namespace hufflow::bench {
namespace {

class libdeflate_codec final : public codec {
public:
    explicit libdeflate_codec(int level)
        : compressor_(libdeflate_alloc_compressor(level), libdeflate_free_compressor),
          decompressor_(libdeflate_alloc_decompressor(), libdeflate_free_decompressor) {
        if (!compressor_ || !decompressor_) throw std::bad_alloc();
    }

    std::size_t bound(std::size_t size) override {
        return libdeflate_zlib_compress_bound(compressor_.get(), size);
    }

    std::size_t compress(byte_view in, byte_span out) override {
        const std::size_t size =
            libdeflate_zlib_compress(compressor_.get(), in.data(), in.size(), out.data(), out.size());
        if (size == 0) throw std::runtime_error("libdeflate ran out of room");
        return size;
    }

    /// Given nowhere to report the size, libdeflate succeeds only if it fills `out` exactly.
    std::size_t decompress(byte_view in, byte_span out) override {
        const libdeflate_result result = libdeflate_zlib_decompress(decompressor_.get(), in.data(), in.size(),
                                                                    out.data(), out.size(), nullptr);
        if (result != LIBDEFLATE_SUCCESS)
            throw std::runtime_error("libdeflate returned " + std::to_string(result));
        return out.size();
    }

private:
    std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor_;
    std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> decompressor_;
};

}  // namespace

contender make_libdeflate(int level) {
    return {
        {.name = "libdeflate", .version = LIBDEFLATE_VERSION_STRING, .level = level, .finds_matches = true},
        std::make_unique<libdeflate_codec>(level)};
}

}  // namespace hufflow::bench
