// The whole input as one zstd frame, without a checksum as is the library's default, from contexts that are
// kept.
#include "codecs/codecs.hpp"

#include <zstd.h>

#include <new>
#include <stdexcept>

namespace hufflow::bench {
namespace {

class zstd_codec final : public codec {
public:
    explicit zstd_codec(int level) : level_(level) {
        if (!compressor_ || !decompressor_) throw std::bad_alloc();
    }

    std::size_t bound(std::size_t size) override { return ZSTD_compressBound(size); }

    std::size_t compress(byte_view in, byte_span out) override {
        return checked(
            ZSTD_compressCCtx(compressor_.get(), out.data(), out.size(), in.data(), in.size(), level_));
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        return checked(
            ZSTD_decompressDCtx(decompressor_.get(), out.data(), out.size(), in.data(), in.size()));
    }

private:
    static std::size_t checked(std::size_t result) {
        if (ZSTD_isError(result) != 0) throw std::runtime_error(ZSTD_getErrorName(result));
        return result;
    }

    int level_;
    std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> compressor_{ZSTD_createCCtx(), ZSTD_freeCCtx};
    std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> decompressor_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

contender make_zstd(int level) {
    return {{.name = "zstd", .version = ZSTD_versionString(), .level = level, .finds_matches = true},
            std::make_unique<zstd_codec>(level)};
}

}  // namespace hufflow::bench
