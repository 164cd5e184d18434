#include "codecs/codecs.hpp"
#include "codecs/hufflow_codec.hpp"

namespace hufflow::bench {
namespace {

class plain_codec final : public hufflow_codec {
public:
    using hufflow_codec::hufflow_codec;

    std::size_t compress(byte_view in, byte_span out) override {
        return hufflow::compress(in, out, settings());
    }
    std::size_t decompress(byte_view in, byte_span out) override {
        return hufflow::decompress(in, out, decompress_settings());
    }
};

class reused_codec final : public hufflow_codec {
public:
    using hufflow_codec::hufflow_codec;

    std::size_t compress(byte_view in, byte_span out) override { return encoder_.compress(in, out); }
    std::size_t decompress(byte_view in, byte_span out) override { return decoder_.decompress(in, out); }

private:
    encoder encoder_{settings()};
    decoder decoder_{decompress_settings()};
};

}  // namespace

contender make_hufflow_plain(const std::string& kernel, const params& settings) {
    return {hufflow_identity("plain", kernel, settings), std::make_unique<plain_codec>(kernel, settings)};
}

contender make_hufflow_reused(const std::string& kernel, const params& settings) {
    return {hufflow_identity("reused", kernel, settings), std::make_unique<reused_codec>(kernel, settings)};
}

}  // namespace hufflow::bench
