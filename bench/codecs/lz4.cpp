// One lz4 block, which has no checksum, from a state that is kept.
#include "codecs/codecs.hpp"

#include <lz4.h>

#include <stdexcept>

namespace hufflow::bench {
namespace {

class lz4_codec final : public codec {
public:
    std::size_t bound(std::size_t size) override {
        return checked(LZ4_compressBound(static_cast<int>(size)));
    }

    std::size_t compress(byte_view in, byte_span out) override {
        constexpr int default_acceleration = 1;
        return checked(LZ4_compress_fast_extState(
            &state_, reinterpret_cast<const char*>(in.data()), reinterpret_cast<char*>(out.data()),
            static_cast<int>(in.size()), static_cast<int>(out.size()), default_acceleration));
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

    LZ4_stream_t state_{};
};

}  // namespace

contender make_lz4() {
    return {{.name = "lz4", .version = LZ4_versionString(), .finds_matches = true},
            std::make_unique<lz4_codec>()};
}

}  // namespace hufflow::bench
