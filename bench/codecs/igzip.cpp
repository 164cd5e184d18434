// ISA-L's Deflate in the gzip format, with its CRC-32, in one call each way on states that are kept.
#include "codecs/codecs.hpp"

#include <isa-l.h>

#include <array>
#include <stdexcept>
#include <vector>

namespace hufflow::bench {
namespace {

class igzip_codec final : public codec {
public:
    explicit igzip_codec(int level)
        : level_(static_cast<std::uint32_t>(level)), level_buffer_(buffer_sizes.at(level_)) {}

    /// Data that does not shrink is stored, with 5 bytes for every 64 KiB and 18 of framing.
    std::size_t bound(std::size_t size) override { return size + size / 1024 + 64; }

    std::size_t compress(byte_view in, byte_span out) override {
        isal_deflate_stateless_init(&deflater_);
        deflater_.level = level_;
        deflater_.level_buf = level_buffer_.data();
        deflater_.level_buf_size = static_cast<std::uint32_t>(level_buffer_.size());
        deflater_.gzip_flag = IGZIP_GZIP;
        deflater_.end_of_stream = 1;
        return run_once(isal_deflate_stateless, deflater_, in, out);
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        isal_inflate_init(&inflater_);
        inflater_.crc_flag = ISAL_GZIP;
        return run_once(isal_inflate_stateless, inflater_, in, out);
    }

private:
    static constexpr std::array<std::size_t, 4> buffer_sizes{ISAL_DEF_LVL0_DEFAULT, ISAL_DEF_LVL1_DEFAULT,
                                                             ISAL_DEF_LVL2_DEFAULT, ISAL_DEF_LVL3_DEFAULT};

    template <class State>
    static std::size_t run_once(int (*call)(State*), State& state, byte_view in, byte_span out) {
        state.next_in = reinterpret_cast<std::uint8_t*>(const_cast<std::byte*>(in.data()));  // only read
        state.avail_in = static_cast<std::uint32_t>(in.size());
        state.next_out = reinterpret_cast<std::uint8_t*>(out.data());
        state.avail_out = static_cast<std::uint32_t>(out.size());
        const int status = call(&state);
        if (status != 0) throw std::runtime_error("igzip returned " + std::to_string(status));
        return state.total_out;
    }

    isal_zstream deflater_{};
    inflate_state inflater_{};
    std::uint32_t level_;
    std::vector<std::uint8_t> level_buffer_;
};

}  // namespace

contender make_igzip(int level) {
    const std::string version = std::to_string(ISAL_MAJOR_VERSION) + '.' + std::to_string(ISAL_MINOR_VERSION);
    return {{.name = "igzip", .version = version, .level = level, .finds_matches = true},
            std::make_unique<igzip_codec>(level)};
}

}  // namespace hufflow::bench
