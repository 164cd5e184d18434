// One lz4 block, which has no checksum, from a state that is kept.
#include "codecs/codecs.hpp"

#include <lz4.h>
#include <lz4hc.h>

#include <stdexcept>

namespace hufflow::bench {
namespace {

class lz4_codec final : public codec {
public:
    explicit lz4_codec(int level) : level_(level) {}

    std::size_t bound(std::size_t size) override {
        return checked(LZ4_compressBound(static_cast<int>(size)));
    }

    std::size_t compress(byte_view in, byte_span out) override {
        constexpr int default_acceleration = 1;
        const bool is_fast = level_ < LZ4HC_CLEVEL_MIN;  // as in the lz4 command
        auto* const call = is_fast ? LZ4_compress_fast_extState : LZ4_compress_HC_extStateHC;
        return checked(call(&state_, reinterpret_cast<const char*>(in.data()),
                            reinterpret_cast<char*>(out.data()), static_cast<int>(in.size()),
                            static_cast<int>(out.size()), is_fast ? default_acceleration : level_));
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        return checked(LZ4_decompress_safe(reinterpret_cast<const char*>(in.data()),
                                           reinterpret_cast<char*>(out.data()), static_cast<int>(in.size()),
                                           static_cast<int>(out.size())));
    }

private:
    static std::size_t checked(int result) {
        if (result <= 0) throw std::runtime_error("lz4 returned " + std::to_string(result));
        return static_cast<std::size_t>(result);
    }

    int level_;
    LZ4_streamHC_t state_{};  // either call sets it up for itself
    static_assert(sizeof state_ >= sizeof(LZ4_stream_t));
};

}  // namespace

contender make_lz4(int level) {
    return {{.name = "lz4", .version = LZ4_versionString(), .level = level, .finds_matches = true},
            std::make_unique<lz4_codec>(level)};
}

}  // namespace hufflow::bench
