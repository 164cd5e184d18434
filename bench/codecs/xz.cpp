// One .xz stream with its CRC-64, as the xz command writes it, from coders that keep their memory.
#include "codecs/codecs.hpp"

#include <lzma.h>

#include <cstdint>
#include <stdexcept>

namespace hufflow::bench {
namespace {

class xz_codec final : public codec {
public:
    explicit xz_codec(int level) : preset_(static_cast<std::uint32_t>(level)) {}

    /// liblzma's own bound holds only for its one-call encoder, which would not keep its memory.
    std::size_t bound(std::size_t size) override { return lzma_stream_buffer_bound(size) + size / 256; }

    std::size_t compress(byte_view in, byte_span out) override {
        expect(LZMA_OK, lzma_easy_encoder(&encoder_, preset_, LZMA_CHECK_CRC64));
        return run_to_end(encoder_, in, out);
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        constexpr std::uint64_t no_memory_limit = UINT64_MAX;
        expect(LZMA_OK, lzma_stream_decoder(&decoder_, no_memory_limit, 0));
        return run_to_end(decoder_, in, out);
    }

private:
    using stream_guard = std::unique_ptr<lzma_stream, void (*)(lzma_stream*)>;

    static void expect(lzma_ret wanted, lzma_ret status) {
        if (status != wanted) throw std::runtime_error("liblzma returned " + std::to_string(status));
    }

    static std::size_t run_to_end(lzma_stream& stream, byte_view in, byte_span out) {
        stream.next_in = reinterpret_cast<const std::uint8_t*>(in.data());
        stream.avail_in = in.size();
        stream.next_out = reinterpret_cast<std::uint8_t*>(out.data());
        stream.avail_out = out.size();
        expect(LZMA_STREAM_END, lzma_code(&stream, LZMA_FINISH));
        return out.size() - stream.avail_out;
    }

    std::uint32_t preset_;
    lzma_stream encoder_{};
    lzma_stream decoder_{};
    stream_guard end_encoder_{&encoder_, lzma_end};
    stream_guard end_decoder_{&decoder_, lzma_end};
};

}  // namespace

contender make_xz(int level) {
    return {{.name = "xz", .version = lzma_version_string(), .level = level, .finds_matches = true},
            std::make_unique<xz_codec>(level)};
}

}  // namespace hufflow::bench
