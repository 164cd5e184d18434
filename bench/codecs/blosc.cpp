// One c-blosc buffer, which has no checksum: a byte shuffle, then another compressor. Blosc has no context
// to keep: it allocates its buffers, and sets that compressor up, in every call.
#include "codecs/codecs.hpp"

#include <blosc.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace hufflow::bench {
namespace {

class blosc_codec final : public codec {
public:
    blosc_codec(const char* compressor, int level) : compressor_(compressor), level_(level) {}

    /// Blosc's users tell it the width of their records. Here it gets the one that packs a sample best.
    void study(byte_view in) override {
        constexpr std::size_t sample_size = 256 << 10;
        constexpr std::size_t max_width = 64;
        const std::size_t size = std::min(in.size(), sample_size);
        const byte_view sample = in.subspan((in.size() - size) / 2, size);
        std::vector<std::byte> room(bound(size));
        std::size_t least = room.size() + 1;
        for (std::size_t width = 1; width <= max_width; ++width) {
            const std::size_t packed = pack(sample, room, width);
            // Multiples of the true width pack about as well, and shuffle more slowly.
            if (packed + packed / 50 >= least) continue;
            least = packed;
            width_ = width;
        }
    }

    std::size_t bound(std::size_t size) override { return size + BLOSC_MAX_OVERHEAD; }

    std::size_t compress(byte_view in, byte_span out) override { return pack(in, out, width_); }

    std::size_t decompress(byte_view in, byte_span out) override {
        return checked(blosc_decompress_ctx(in.data(), out.data(), out.size(), threads));
    }

private:
    static constexpr int threads = 1;

    static std::size_t checked(int result) {
        if (result <= 0) throw std::runtime_error("blosc returned " + std::to_string(result));
        return static_cast<std::size_t>(result);
    }

    [[nodiscard]] std::size_t pack(byte_view in, byte_span out, std::size_t width) const {
        // Left to itself, Blosc takes blocks as small as 32 KiB at its low levels, which cost it size.
        return checked(blosc_compress_ctx(level_, BLOSC_SHUFFLE, width, in.size(), in.data(), out.data(),
                                          out.size(), compressor_, default_block_size, threads));
    }

    const char* compressor_;
    int level_;
    std::size_t width_ = 1;
};

}  // namespace

contender make_blosc(const char* compressor, int level) {
    return {{.name = std::string("blosc-") + compressor,
             .version = blosc_get_version_string(),
             .level = level,
             .finds_matches = true},
            std::make_unique<blosc_codec>(compressor, level)};
}

}  // namespace hufflow::bench
