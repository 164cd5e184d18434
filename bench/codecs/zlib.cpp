// The zlib format, with its Adler-32, in one call to deflate or inflate on a stream that is reset.
#include "codecs/codecs.hpp"

#include <zlib.h>

#include <stdexcept>

namespace hufflow::bench {
namespace {

constexpr int default_memory_level = 8;

void expect(int wanted, int status) {
    if (status != wanted) throw std::runtime_error("zlib returned " + std::to_string(status));
}

std::size_t run_to_end(int (*step)(z_stream*, int), z_stream& stream, byte_view in, byte_span out) {
    stream.next_in = reinterpret_cast<const Bytef*>(in.data());
    stream.avail_in = static_cast<uInt>(in.size());
    stream.next_out = reinterpret_cast<Bytef*>(out.data());
    stream.avail_out = static_cast<uInt>(out.size());
    expect(Z_STREAM_END, step(&stream, Z_FINISH));
    return stream.total_out;
}

class zlib_codec final : public codec {
public:
    zlib_codec(int level, int strategy) {
        expect(Z_OK, deflateInit2(&deflater_, level, Z_DEFLATED, MAX_WBITS, default_memory_level, strategy));
        expect(Z_OK, inflateInit(&inflater_));
    }

    std::size_t bound(std::size_t size) override { return compressBound(size); }

    std::size_t compress(byte_view in, byte_span out) override {
        expect(Z_OK, deflateReset(&deflater_));
        return run_to_end(deflate, deflater_, in, out);
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        expect(Z_OK, inflateReset(&inflater_));
        return run_to_end(inflate, inflater_, in, out);
    }

private:
    using stream_guard = std::unique_ptr<z_stream, int (*)(z_stream*)>;

    z_stream deflater_{};
    z_stream inflater_{};
    stream_guard end_deflater_{&deflater_, deflateEnd};
    stream_guard end_inflater_{&inflater_, inflateEnd};
};

}  // namespace

contender make_zlib_huffman() {
    return {{.name = zlib_huffman_name, .version = zlibVersion()},
            std::make_unique<zlib_codec>(Z_BEST_SPEED, Z_HUFFMAN_ONLY)};
}

contender make_zlib(int level) {
    return {{.name = "zlib", .version = zlibVersion(), .level = level, .finds_matches = true},
            std::make_unique<zlib_codec>(level, Z_DEFAULT_STRATEGY)};
}

}  // namespace hufflow::bench
